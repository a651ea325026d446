package main

// This file locks the released command line. It surveys the program from outside, as a list of
// facts, and every fact in the baseline must still be among them. So additions pass, and removals
// fail. It uses only run and newRoot.

import (
	"archive/zip"
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"maps"
	"net"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"google.golang.org/grpc"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// baselineFile is relative to the root of the repository, where the survey runs.
const baselineFile = ".ci/baseline/command-line.txt"

var renewBaseline = flag.Bool("renew-baseline", false, "write "+baselineFile+" from this code")

func TestTheReleasedCommandLineRemains(t *testing.T) {
	t.Chdir("../..")
	s := newSurvey(t)
	s.addCommands()
	s.addTokenVariable()
	s.addOutputs()

	if *renewBaseline {
		s.writeBaseline()
		return
	}
	baseline, err := os.ReadFile(baselineFile)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(baseline)) {
		if fact := strings.TrimSpace(line); !s.facts[fact] {
			t.Errorf("changed or removed: %s", fact)
		}
	}
}

// survey collects facts about the command line.
type survey struct {
	t     *testing.T
	facts map[string]bool
	// unproven lists the variables that had no effect that the survey could see.
	unproven []string
	// places holds the values of the $NAMES in the survey's command lines.
	places map[string]string
}

const surveyToken = "s3cret"

func newSurvey(t *testing.T) *survey {
	s := &survey{t: t, facts: map[string]bool{}, places: map[string]string{}}
	for _, setting := range os.Environ() {
		if name, _, _ := strings.Cut(setting, "="); strings.HasPrefix(name, "GRAPHSEAM_") {
			t.Setenv(name, "")
		}
	}
	s.places["STORE"] = t.TempDir()
	s.places["SERVER"] = s.startServer()
	s.places["GUARDED"] = s.startServer("GRAPHSEAM_TOKEN=" + surveyToken)
	s.places["UNPROVEN"] = s.startUnprovenRanker()
	return s
}

func (s *survey) add(format string, args ...any) {
	s.facts[fmt.Sprintf(format, args...)] = true
}

func (s *survey) check(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s *survey) writeBaseline() {
	if len(s.unproven) > 0 {
		s.t.Errorf("these variables show no effect; fix them, or extend probeCalls or variableProbes:\n%s",
			strings.Join(s.unproven, "\n"))
	}
	if s.t.Failed() {
		return
	}
	facts := slices.Sorted(maps.Keys(s.facts))
	s.check(os.WriteFile(baselineFile, []byte(strings.Join(facts, "\n")+"\n"), 0o600))
}

// surveyRun is what a run shows. complaint is empty after a success, whose messages hold times.
type surveyRun struct {
	status    int
	stdout    string
	complaint string
}

// call runs a command line, in which a word GRAPHSEAM_NAME=VALUE sets a variable.
func (s *survey) call(stdin string, words ...string) surveyRun {
	args, unset := s.setVariables(words)
	defer unset()
	var stdout, stderr strings.Builder
	// A command that has come to run for ever must not hang the survey.
	ctx, cancel := context.WithTimeout(s.t.Context(), time.Minute)
	defer cancel()
	status := run(ctx, args, strings.NewReader(stdin), &stdout, &stderr)
	if status == 0 {
		return surveyRun{stdout: stdout.String()}
	}
	return surveyRun{status: status, stdout: stdout.String(), complaint: stderr.String()}
}

// setVariables fills in the $NAMES of a command line, and moves its variables to the environment.
func (s *survey) setVariables(words []string) (args []string, unset func()) {
	var names []string
	for _, word := range words {
		word = os.Expand(word, func(place string) string { return s.places[place] })
		if !strings.HasPrefix(word, "GRAPHSEAM_") {
			args = append(args, word)
			continue
		}
		name, value, _ := strings.Cut(word, "=")
		s.check(os.Setenv(name, value))
		names = append(names, name)
	}
	return args, func() {
		for _, name := range names {
			s.check(os.Unsetenv(name))
		}
	}
}

// startServer runs "graphseam serve" until the test ends, and returns the address in its log.
func (s *survey) startServer(variables ...string) string {
	args, unset := s.setVariables(append(variables, "serve", "--listen=127.0.0.1:0"))
	defer unset()
	log, logWriter := io.Pipe()
	ctx, stop := context.WithCancel(context.Background())
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		run(ctx, args, nil, io.Discard, logWriter)
		_ = logWriter.Close()
	}()
	s.t.Cleanup(func() {
		stop()
		<-stopped
	})

	for lines := bufio.NewScanner(log); lines.Scan(); {
		var entry struct{ Address string }
		if err := json.Unmarshal(lines.Bytes(), &entry); err == nil && entry.Address != "" {
			s.addJSONLines("log of serve", lines.Text())
			go func() { _, _ = io.Copy(io.Discard, log) }()
			return entry.Address
		}
	}
	s.t.Fatal("serve logged no address")
	return ""
}

// unprovenRanker answers as a server does whose time budget has run out, which no real search does
// reliably.
type unprovenRanker struct {
	pb.UnimplementedSubnetworkServiceServer
}

func (unprovenRanker) FindSubnetworks(
	_ *pb.FindSubnetworksRequest, stream pb.SubnetworkService_FindSubnetworksServer,
) error {
	return stream.Send(&pb.FindSubnetworksResponse{
		Labels:      &pb.Labels{Nodes: []string{"a", "b"}},
		Subnetworks: []*pb.Subnetwork{{EdgeNumbers: []uint32{0, 1}, Score: 2, Bound: 1}},
		Summary:     &pb.Summary{Results: 1, Ending: pb.Ending_ENDING_TIME_BUDGET},
	})
}

func (s *survey) startUnprovenRanker() string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	s.check(err)
	ranker := grpc.NewServer()
	pb.RegisterSubnetworkServiceServer(ranker, unprovenRanker{})
	go func() { _ = ranker.Serve(listener) }()
	s.t.Cleanup(ranker.Stop)
	return listener.Addr().String()
}

// Commands and flags.

func (s *survey) addCommands() {
	root := newRoot()
	// Cobra adds these only as it runs.
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	root.InitDefaultVersionFlag()
	s.addCommand(root)
}

func (s *survey) addCommand(cmd *cobra.Command) {
	s.add("%s: command", cmd.CommandPath())
	for _, alias := range cmd.Aliases {
		s.add("%s: alias %s", cmd.CommandPath(), alias)
	}
	cmd.InitDefaultHelpFlag()
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		s.addFlag(cmd, f)
		s.addVariable(cmd, f)
	})
	for _, child := range cmd.Commands() {
		s.addCommand(child)
	}
}

func (s *survey) addFlag(cmd *cobra.Command, f *pflag.Flag) {
	subject := fmt.Sprintf("%s: --%s", cmd.CommandPath(), f.Name)
	_, isList := f.Value.(pflag.SliceValue)
	switch {
	case f.NoOptDefVal != "":
		s.add("%s is a switch", subject)
	case isList:
		s.add("%s takes a value", subject)
		s.add("%s may be repeated", subject)
	default:
		s.add("%s takes a value", subject)
	}
	if f.Shorthand != "" {
		s.add("%s is also -%s", subject, f.Shorthand)
	}
	// A choice flag offers its names to the shell. Each counts only if the flag takes it.
	complete, isChoice := cmd.GetFlagCompletionFunc(f.Name)
	if !isChoice {
		return
	}
	choices, _ := complete(cmd, nil, "")
	for _, choice := range choices {
		name, _, _ := strings.Cut(choice, "\t")
		if err := f.Value.Set(name); err == nil {
			s.add("%s accepts %s", subject, name)
		}
	}
}

// Environment variables.

const (
	// unusableValue is no number, name or address, and no file can be read or made at that path.
	unusableValue = "docs/samples/complex.tsv/probe"
	// unusableNATS fails before it reaches the network.
	unusableNATS = "nats://["

	probeEdges      = "a\tx\nb\tx\n"
	probeCollection = "m\ta\tb\nn\ta\tb\n"
)

// probeCall is a run of a command that ends by itself.
type probeCall struct {
	args  string
	stdin string
	// hasDefaultServer is true if without --server it would call an address that is not this test's.
	hasDefaultServer bool
}

// probeCalls holds, for each command that has flags of its own, a run in which they would show.
var probeCalls = map[string]probeCall{
	"bicliques":           {args: "- --server=$SERVER", stdin: probeEdges},
	"maximum":             {args: "- --server=$SERVER", stdin: probeEdges},
	"hierarchy":           {args: "- --server=$SERVER", stdin: probeEdges},
	"quasi-bicliques":     {args: "- --server=$SERVER --min-side=1", stdin: probeEdges},
	"predict":             {args: "- --server=$SERVER", stdin: probeEdges},
	"subnetworks":         {args: "- --server=$SERVER --edges=1", stdin: probeCollection},
	"degrees":             {args: "- --server=$SERVER", stdin: probeEdges},
	"convert":             {args: "- --server=$SERVER", stdin: probeEdges},
	"generate bipartite":  {args: "--server=$SERVER --left=3 --right=3"},
	"generate collection": {args: "- --server=$SERVER --networks=1", stdin: probeEdges},
	"graphs":              {args: "--server=$SERVER"},
	"graphs list":         {args: "--server=$SERVER"},
	"graphs get":          {args: "- --server=$SERVER", stdin: probeEdges},
	"graphs upload":       {args: "- --server=$SERVER", stdin: probeEdges},
	"graphs delete":       {args: "0123 --server=$SERVER"},
	"health":              {args: "--server=$SERVER", hasDefaultServer: true},
	// Both fail after they have used their flags, and before they listen or connect.
	"serve":  {args: "--metrics-listen=no-port"},
	"worker": {args: "--nats=" + unusableNATS},
}

// variableProbe adapts a probeCall to a flag that takes any text.
type variableProbe struct {
	// value replaces unusableValue.
	value string
	// needs is an argument without which the flag has no effect, and excludes is a flag to leave out.
	needs, excludes string
	stdin           func() string
}

var variableProbes = map[string]variableProbe{
	"server":          {value: "$GUARDED"},
	"data-dir":        {excludes: "server"},
	"sheet":           {stdin: probeWorkbook},
	"metrics-listen":  {needs: "--pprof"},
	"nats":            {value: unusableNATS + "other"},
	"nats-creds":      {needs: "--nats=" + unusableNATS},
	"nats-tls-ca":     {needs: "--nats=" + unusableNATS},
	"nats-token-file": {needs: "--nats=" + unusableNATS},
}

// probeWorkbook has just enough to be asked for a sheet.
func probeWorkbook() string {
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	// Writing to memory cannot fail.
	part, _ := archive.Create("xl/workbook.xml")
	_, _ = io.WriteString(part, `<workbook><sheets><sheet name="only" id="1"/></sheets></workbook>`)
	_ = archive.Close()
	return packed.String()
}

func (s *survey) addVariable(cmd *cobra.Command, f *pflag.Flag) {
	if f.Name == "help" || f.Name == "version" || f.Annotations["graphseam_no_variable"] != nil {
		return
	}
	command := strings.TrimPrefix(cmd.CommandPath(), "graphseam ")
	variable := "GRAPHSEAM_" + strings.ToUpper(strings.ReplaceAll(f.Name, "-", "_"))
	if s.variableWorks(command, f, variable) {
		s.add("%s: %s sets --%s", cmd.CommandPath(), variable, f.Name)
	} else {
		s.unproven = append(s.unproven, command+": "+variable)
	}
}

// variableWorks runs a command with a variable set, and reports whether that reached the flag.
func (s *survey) variableWorks(command string, f *pflag.Flag, variable string) bool {
	base, hasCall := probeCalls[command]
	probe := variableProbes[f.Name]
	value := cmp.Or(probe.value, unusableValue)
	stdin := base.stdin
	if probe.stdin != nil {
		stdin = probe.stdin()
	}
	// A flag on the command line would overrule the variable.
	args := slices.DeleteFunc(strings.Fields(command+" "+base.args+" "+probe.needs), func(arg string) bool {
		return strings.HasPrefix(arg, "--"+f.Name+"=") || strings.HasPrefix(arg, "--"+probe.excludes+"=")
	})

	argsWithNeither := args
	if base.hasDefaultServer && f.Name == "server" {
		value = "unix:" + unusableValue
		argsWithNeither = strings.Fields(command + " " + base.args)
	}

	refusal := f.Value.Set(value)
	if refusal == nil && !hasCall {
		// The command would start, and nobody has said how to run it safely.
		return false
	}
	withVariable := s.call(stdin, append(args, variable+"="+value)...)
	if refusal != nil {
		// The flag's own parser refuses the value, so its words show that the variable reached it.
		return withVariable.status == 2 && strings.Contains(withVariable.complaint, refusal.Error())
	}
	withFlag := s.call(stdin, append(args, "--"+f.Name+"="+value)...)
	withNeither := s.call(stdin, argsWithNeither...)
	return withVariable == withFlag && withVariable != withNeither
}

// addTokenVariable covers the one variable that has no flag.
func (s *survey) addTokenVariable() {
	for command, base := range probeCalls {
		if !strings.Contains(base.args, "$SERVER") {
			continue
		}
		args := strings.Fields(command + " " + strings.ReplaceAll(base.args, "$SERVER", "$GUARDED"))
		withNone := s.call(base.stdin, args...)
		withWrong := s.call(base.stdin, append(args, "GRAPHSEAM_TOKEN=wrong")...)
		withRight := s.call(base.stdin, append(args, "GRAPHSEAM_TOKEN="+surveyToken)...)
		if withNone.status == 0 || withWrong.status == 0 {
			continue
		}
		if withRight != withWrong {
			s.add("graphseam serve: GRAPHSEAM_TOKEN is demanded of clients")
			s.add("graphseam %s: GRAPHSEAM_TOKEN is sent", command)
		}
	}
}

// JSON keys and TSV columns.

// rowCalls has a command line for each kind of row. They run in this order, among docs/samples.
var rowCalls = []string{
	"bicliques pathways.gmt",
	"bicliques pathways.gmt --summary",
	"bicliques pathways.gmt GRAPHSEAM_SUMMARY=true",
	"bicliques pathways.gmt --count",
	"bicliques pathways.gmt --top 3",
	"bicliques pathways.gmt --exclusive",
	"bicliques pathways.gmt --members left",
	"bicliques pathways.gmt --members right",
	"bicliques complex.tsv --delimiter tab",
	"maximum pathways.gmt",
	"maximum pathways.gmt --by vertices",
	// The first answer is not yet proven, and so has a bound.
	"maximum pathways.gmt --limit 1 --ordered",
	"maximum reads.bed",
	"maximum - --format intervals",
	"hierarchy pathways.gmt",
	"hierarchy pathways.gmt --resamples 10",
	"hierarchy pathways.gmt --significance --resamples 10",
	"subnetworks tissues.tsv --edges 3",
	"subnetworks tissues.tsv --edges 3 --rank frequent",
	"subnetworks tissues.tsv --edges 2 --rank specific --compare tumours.tsv",
	"subnetworks tissues.tsv --edges 2 --distinct",
	"subnetworks tissues.tsv --edges 3 --time-budget 1h",
	"subnetworks tissues.tsv --edges 3 --list-networks",
	"subnetworks tissues.tsv --edges 3 --compare tissues.tsv",
	"subnetworks tissues.tsv --edges 3 --compare tissues.tsv --list-networks --time-budget 1h",
	"subnetworks id:0123 --server $UNPROVEN --time-budget 1h",
	"subnetworks tissues.tsv --maximal --min-support 2",
	"subnetworks tissues.tsv --maximal --min-support 2 --greedy --edges 2",
	"subnetworks tissues.tsv --maximal --compare tissues.tsv --list-networks",
	"subnetworks tissues.tsv --measure tissues.tsv",
	"subnetworks tissues.tsv --measure tissues.tsv --compare tissues.tsv --list-networks",
	"quasi-bicliques complex.tsv --max-missing 1",
	"quasi-bicliques complex.tsv --max-missing 1 --largest",
	"quasi-bicliques complex.tsv --max-missing 1 --all",
	"predict complex.tsv",
	"predict pathways.gmt --bipartite --for TP53",
	"degrees pathways.gmt",
	"degrees complex.tsv --undirected",
	"graphs upload pathways.gmt --data-dir $STORE",
	"graphs get tissues.tsv --kind collection",
	"graphs list --data-dir $STORE",
	"graphs --data-dir $STORE",
}

// graphCalls write a graph, which by default is a table with a header.
var graphCalls = []string{
	"convert pathways.gmt",
	"convert complex.tsv --undirected",
	"convert tissues.tsv --kind collection",
	"convert reads.bed",
	"generate bipartite --left 9 --right 9 --density 50%",
	"generate collection complex.tsv --networks 2",
}

func (s *survey) addOutputs() {
	for _, line := range rowCalls {
		subject := "graphseam " + line
		s.addJSONLines(subject, s.output(line+" --output jsonl"))
		s.addColumns(subject, s.output(line+" --output tsv"))
		if !strings.HasPrefix(line, "graphs") && !strings.Contains(line, "$UNPROVEN") {
			s.addCSVColumns(subject, s.output(line+" --output csv"))
		}
	}
	for _, line := range graphCalls {
		s.addColumns("graphseam "+line, s.output(line))
	}
	s.addJSONLines("graphseam bicliques into a pipe", s.output("bicliques pathways.gmt"))
	const styleFromVariable = "bicliques pathways.gmt GRAPHSEAM_OUTPUT=tsv"
	s.addColumns("graphseam "+styleFromVariable, s.output(styleFromVariable))
}

// output runs a command line that must succeed, with two intervals on standard input.
func (s *survey) output(line string) string {
	words := strings.Fields(line)
	for i, word := range words {
		if isSample := strings.Contains(word, "."); isSample {
			words[i] = "docs/samples/" + word
		}
	}
	got := s.call("a 1 5\nb 2 7\n", words...)
	if got.status != 0 || got.stdout == "" {
		s.t.Errorf("%s: status %d and %d bytes of output: %s", line, got.status, len(got.stdout), got.complaint)
	}
	return got.stdout
}

// addColumns notes each column's position too, since cut -f depends on it.
func (s *survey) addColumns(subject, table string) {
	header, rows, _ := strings.Cut(table, "\n")
	if rows == "" {
		s.add("%s: TSV has one line, and no header", subject)
		return
	}
	for i, name := range strings.Split(header, "\t") {
		s.add("%s: TSV column %d is %s", subject, i+1, name)
	}
}

// addCSVColumns stands for workbooks and Parquet too, which have the same columns.
func (s *survey) addCSVColumns(subject, table string) {
	header, _, _ := strings.Cut(table, "\r\n")
	for i, name := range strings.Split(header, ",") {
		s.add("%s: CSV column %d is %s", subject, i+1, name)
	}
}

func (s *survey) addJSONLines(subject, lines string) {
	for line := range strings.Lines(lines) {
		var value any
		if err := json.Unmarshal([]byte(line), &value); err != nil {
			s.t.Errorf("%s: %v in %s", subject, err, line)
			return
		}
		s.addJSON(subject, "", value)
	}
}

// addJSON notes the type of everything in a value, by its path as jq spells it.
func (s *survey) addJSON(subject, path string, value any) {
	kind := "null"
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			s.addJSON(subject, path+"."+key, member)
		}
		return
	case []any:
		for _, element := range value {
			s.addJSON(subject, path+"[]", element)
		}
		return
	case string:
		kind = "a string"
	case float64:
		kind = "a number"
	case bool:
		kind = "a boolean"
	}
	s.add("%s: JSON %s is %s", subject, cmp.Or(path, "."), kind)
}
