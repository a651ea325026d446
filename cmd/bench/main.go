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

// comparison holds the flags, and the folder for copies of the graphs.
type comparison struct {
	ours, peer string
	runs       int
	check      bool
	scratch    string
}

func main() {
	var c comparison
	flag.StringVar(&c.ours, "ours", "", "our command line")
	flag.StringVar(&c.peer, "peer", "", "the command line to compare it with")
	flag.IntVar(&c.runs, "runs", 5, "runs of each command on each graph")
	flag.BoolVar(&c.check, "check", true, "require the last number that ours prints to be in the peer's output")
	flag.Parse()
	hasCommands := c.ours != "" && c.peer != ""
	if !hasCommands || c.runs < 1 || flag.NArg() == 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := c.run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (c *comparison) run(files []string) (err error) {
	c.scratch, err = os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(c.scratch)) }()
	fmt.Println("| Graph | Ours | Peer | Ratio |")
	fmt.Println("| --- | ---: | ---: | ---: |")
	logSum := 0.0
	for _, file := range files {
		ours, peer, err := c.compare(file)
		if err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		ratio := peer / ours
		fmt.Printf("| %s | %.3f s | %.3f s | %.2f× |\n", graphName(file), ours, peer, ratio)
		logSum += math.Log(ratio)
	}
	geometricMean := math.Exp(logSum / float64(len(files)))
	fmt.Printf("| geometric mean | | | %.2f× |\n", geometricMean)
	return nil
}

func graphName(file string) string {
	name, _, _ := strings.Cut(filepath.Base(file), ".")
	return name
}

// compare returns the median seconds of both commands.
func (c *comparison) compare(file string) (ours, peer float64, _ error) {
	placeholders, err := c.preparePlaceholders(file)
	if err != nil {
		return 0, 0, err
	}
	var ourTimes, peerTimes []float64
	for range c.runs {
		ourTime, ourOutput, err := timeCommand(placeholders.Replace(c.ours))
		if err != nil {
			return 0, 0, err
		}
		peerTime, peerOutput, err := timeCommand(placeholders.Replace(c.peer))
		if err != nil {
			return 0, 0, err
		}
		if c.check {
			if err := checkAnswers(ourOutput, peerOutput); err != nil {
				return 0, 0, err
			}
		}
		ourTimes = append(ourTimes, ourTime)
		peerTimes = append(peerTimes, peerTime)
	}
	return median(ourTimes), median(peerTimes), nil
}

var numberPattern = regexp.MustCompile(`\d+`)

// checkAnswers looks for our last number anywhere in the peer's output, since each peer has its
// own layout.
func checkAnswers(ourOutput, peerOutput string) error {
	ours := numberPattern.FindAllString(ourOutput, -1)
	peer := numberPattern.FindAllString(peerOutput, -1)
	if len(ours) > 0 && slices.Contains(peer, ours[len(ours)-1]) {
		return nil
	}
	// A listing has millions of numbers.
	lastOfOurs := ours[max(len(ours)-1, 0):]
	return fmt.Errorf("the answers differ: ours printed %v, the peer %v", lastOfOurs, peer)
}

func timeCommand(command string) (seconds float64, output string, _ error) {
	var stdout, stderr strings.Builder
	process := exec.Command("sh", "-c", command)
	process.Stdout = &stdout
	process.Stderr = &stderr
	start := time.Now()
	if err := process.Run(); err != nil {
		return 0, "", fmt.Errorf("%s: %w\n%s", command, err, stderr.String())
	}
	return time.Since(start).Seconds(), stdout.String(), nil
}

func median(values []float64) float64 {
	slices.Sort(values)
	lowerMiddle := values[(len(values)-1)/2]
	upperMiddle := values[len(values)/2]
	return (lowerMiddle + upperMiddle) / 2
}
