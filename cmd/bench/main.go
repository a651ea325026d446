// Command bench times two command lines against each other, whole process, on a list of graphs.
//
//	bench -ours 'graphseam bicliques {file} --count --threads 1' -peer 'peer -i {adjacency}' FILE...
//
// It alternates the two, and prints a Markdown table of median times and their ratio. In a command,
// {file} is the graph's path and {name} its name; {adjacency}, {edges} and {edges-first} are
// copies in the forms that research programs read, with each node on both sides if our command has
// --undirected. Commands run under sh.
package main

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

type contest struct {
	ours, peer string
	runs       int
	check      bool
	scratch    string
}

func main() {
	var c contest
	flag.StringVar(&c.ours, "ours", "", "our command line")
	flag.StringVar(&c.peer, "peer", "", "the command line to compare it with")
	flag.IntVar(&c.runs, "runs", 5, "runs of each command on each graph")
	flag.BoolVar(&c.check, "check", true, "require the last number that ours prints to be in the peer's output")
	flag.Parse()
	if c.ours == "" || c.peer == "" || c.runs < 1 || flag.NArg() == 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := c.run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (c *contest) run(files []string) (err error) {
	if c.scratch, err = os.MkdirTemp("", "bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(c.scratch)) }()
	fmt.Println("| Graph | Ours | Peer | Ratio |\n| --- | ---: | ---: | ---: |")
	logSum := 0.0
	for _, file := range files {
		ours, peer, err := c.compare(file)
		if err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		fmt.Printf("| %s | %.3f s | %.3f s | %.2f× |\n", nameOf(file), ours, peer, peer/ours)
		logSum += math.Log(peer / ours)
	}
	fmt.Printf("| geometric mean | | | %.2f× |\n", math.Exp(logSum/float64(len(files))))
	return nil
}

func nameOf(file string) string {
	name, _, _ := strings.Cut(filepath.Base(file), ".")
	return name
}

var number = regexp.MustCompile(`\d+`)

// compare returns the median seconds of both commands.
func (c *contest) compare(file string) (ours, peer float64, err error) {
	fill, err := placeholders(file, c.scratch, c.ours+c.peer, strings.Contains(c.ours, "--undirected"))
	if err != nil {
		return 0, 0, err
	}
	var seconds [2][]float64
	var printed [2][]string
	for range c.runs {
		for i, command := range []string{c.ours, c.peer} {
			elapsed, output, err := timed(fill.Replace(command))
			if err != nil {
				return 0, 0, err
			}
			seconds[i], printed[i] = append(seconds[i], elapsed), number.FindAllString(output, -1)
		}
		if c.check && (len(printed[0]) == 0 || !slices.Contains(printed[1], printed[0][len(printed[0])-1])) {
			return 0, 0, fmt.Errorf("the answers differ: ours printed %v, the peer %v", printed[0], printed[1])
		}
	}
	return median(seconds[0]), median(seconds[1]), nil
}

func timed(command string) (seconds float64, output string, err error) {
	var stdout, stderr strings.Builder
	process := exec.Command("sh", "-c", command)
	process.Stdout, process.Stderr = &stdout, &stderr
	start := time.Now()
	if err := process.Run(); err != nil {
		return 0, "", fmt.Errorf("%s: %w\n%s", command, err, stderr.String())
	}
	return time.Since(start).Seconds(), stdout.String(), nil
}

func median(values []float64) float64 {
	slices.Sort(values)
	return (values[len(values)/2] + values[(len(values)-1)/2]) / 2
}
