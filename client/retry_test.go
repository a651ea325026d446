package client_test

import (
	"context"
	"errors"
	"io"
	"net"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/durationpb"
	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func TestProgressRenewsPatience(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		restart := all(work(time.Hour), fail(errLost))
		s := play(t, restart, fail(errLost), restart, all(work(time.Hour), fail(errBusy)), restart, finish)
		wantEqual(t, "error", s.count(t.Context()), nil)
	})
}

func TestAJobThatAlwaysFailsMidwayIsGivenUp(t *testing.T) {
	cases := []struct {
		failure error
		after   time.Duration
		most    int64
	}{
		{failure: errBusy, after: time.Hour, most: 2},
		{failure: errBusy, after: time.Second, most: 30},
		{failure: errLost, after: time.Hour, most: 12},
		{failure: errStalled, after: time.Hour, most: 12},
	}
	for _, c := range cases {
		synctest.Test(t, func(t *testing.T) {
			s := play(t, all(work(c.after), fail(c.failure)))
			err := s.count(t.Context())
			if !errors.Is(err, c.failure) || s.calls.Load() > c.most {
				t.Errorf("%v: got %v after %d calls", c.failure, err, s.calls.Load())
			}
		})
	}
}

func TestWaitingCostsNeitherPatienceNorBudget(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var last pb.EnumerateBicliquesRequest
		refusedAfterWaiting := all(waitForTurn(time.Hour), fail(errBusy))
		s := play(t,
			all(waitForTurn(time.Hour), work(0), work(3*time.Second), results(1, "a"), fail(errLost)),
			refusedAfterWaiting, refusedAfterWaiting, refusedAfterWaiting,
			all(keepRequest(&last), finish),
		)
		_, err := s.enumerate(t.Context(), &pb.JobOptions{TimeBudget: durationpb.New(10 * time.Second)})
		wantEqual(t, "error", err, nil)
		wantEqual(t, "budget", last.GetOptions().GetTimeBudget().AsDuration(), 7*time.Second)
		wantEqual(t, "notices of waiting", s.noticesOf("waiting for a turn"), 4)
	})
}

func TestAPausedLoopResumesFromABareToken(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var last pb.EnumerateBicliquesRequest
		s := play(t,
			fail(errLost),
			all(work(0), results(0, "bare"), fail(errStalled)),
			all(keepRequest(&last), results(2, "end"), finish),
		)
		pauseLoop := client.OnProgress(func(*pb.Progress) { time.Sleep(time.Hour) })
		got, err := s.enumerate(t.Context(), nil, pauseLoop)
		wantEqual(t, "error", err, nil)
		wantEqual(t, "results", got, 2)
		wantEqual(t, "token", last.GetOptions().GetResumeToken(), "bare")
	})
}

func TestAFailureGivesTheTokenForWhatWasYielded(t *testing.T) {
	half := send(&response{Bicliques: []*pb.Biclique{{}}, Continues: true})
	// Vertex 7 has no label.
	malformed := send(&response{Bicliques: []*pb.Biclique{{}, {LeftNumbers: []uint32{7}}}, ResumeToken: "b"})
	cases := map[string]struct {
		first   step
		results int
		token   string
	}{
		"nothing yet":   {first: work(0), token: "given"},
		"a batch":       {first: results(3, "a"), results: 3, token: "a"},
		"half a result": {first: all(results(3, "a"), half), results: 3, token: "a"},
		"half a batch":  {first: all(results(3, "a"), malformed), results: 4, token: "none"},
	}
	for name, c := range cases {
		synctest.Test(t, func(t *testing.T) {
			s := play(t, all(c.first, fail(errLost)), fail(errLost))
			token := "none"
			keepToken := client.OnInterrupt(func(given string) { token = given })
			got, err := s.enumerate(t.Context(), &pb.JobOptions{ResumeToken: "given"}, keepToken)
			wantEqual(t, name+": failed", err != nil, true)
			wantEqual(t, name+": results", got, c.results)
			wantEqual(t, name+": token", token, c.token)
		})
	}
}

func TestCancellingEndsAfterTheCurrentBatch(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := play(t, all(results(3, "a"), results(3, "b"), finish))
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var token string
		keepToken := client.OnInterrupt(func(given string) { token = given })
		var codesSeen []codes.Code
		for _, err := range s.EnumerateBicliques(ctx, &pb.EnumerateBicliquesRequest{}, keepToken) {
			cancel()
			codesSeen = append(codesSeen, status.Code(err))
		}
		wantEqual(t, "turns of the loop", len(codesSeen), 4)
		wantEqual(t, "last code", codesSeen[len(codesSeen)-1], codes.Canceled)
		wantEqual(t, "token", token, "a")
	})
}

func fileOf(open func() io.Reader) client.File {
	return client.File{Open: func() (io.ReadCloser, error) { return io.NopCloser(open()), nil }}
}

var smallFile = fileOf(func() io.Reader { return strings.NewReader("a x\n") })

// drainUpload reads all that the caller sends.
func drainUpload(call grpc.ServerStream) error {
	for call.RecvMsg(&emptypb.Empty{}) == nil {
		continue
	}
	return nil
}

// storedGraph answers an upload with the graph "g", and any other call with an empty message.
func storedGraph(call grpc.ServerStream) error {
	answer := &pb.UploadGraphResponse{}
	method, _ := grpc.MethodFromServerStream(call)
	if method == pb.GraphService_UploadGraph_FullMethodName {
		answer.Graph = &pb.GraphInfo{Id: "g"}
	}
	return all(drainUpload, send(answer))(call)
}

var graphCalls = map[string]func(context.Context, *client.Client) error{
	"upload": func(ctx context.Context, c *client.Client) error {
		_, err := c.UploadGraph(ctx, nil, smallFile)
		return err
	},
	"get": func(ctx context.Context, c *client.Client) error {
		_, err := c.GetGraph(ctx, "g")
		return err
	},
	"generate": func(ctx context.Context, c *client.Client) error {
		_, err := c.GenerateGraph(ctx, &pb.GenerateGraphRequest{})
		return err
	},
	"export": func(ctx context.Context, c *client.Client) error {
		return c.ExportGraph(ctx, &pb.ExportGraphRequest{Graph: client.Stored("g")}, io.Discard)
	},
	"delete": func(ctx context.Context, c *client.Client) error { return c.DeleteGraph(ctx, "g") },
}

func TestEveryCallIsRetriedAndToldOfWaiting(t *testing.T) {
	for name, call := range graphCalls {
		synctest.Test(t, func(t *testing.T) {
			lostWhileWaiting := all(sayWaiting, pause(time.Hour), fail(errLost))
			s := play(t, fail(errBusy), fail(errBusy), lostWhileWaiting, fail(errStalled), storedGraph)
			err := call(t.Context(), s.With(client.RetryFor(0)))
			wantEqual(t, name+" without retries", client.Reason(err), pb.ErrorReason_ERROR_REASON_BUSY)
			wantEqual(t, name, call(t.Context(), s.Client), nil)
			wantEqual(t, name+": notices of retries", s.noticesOf("trying again"), 3)
			wantEqual(t, name+": notices of a loss", s.noticesOf("the connection to the server was lost"), 1)
			wantEqual(t, name+": notices of waiting", s.noticesOf("waiting for a turn"), 1)
		})
	}
}

func TestACallIsToldWhileItStillWaits(t *testing.T) {
	for name, call := range graphCalls {
		synctest.Test(t, func(t *testing.T) {
			s := play(t, all(sayWaiting, pause(time.Hour), storedGraph))
			started := time.Now()
			toldAfter := time.Hour
			c := s.With(client.OnNotice(func(*pb.Notice) { toldAfter = time.Since(started) }))
			wantEqual(t, name, call(t.Context(), c), nil)
			wantEqual(t, name+": told after", toldAfter, 0)
		})
	}
}

func TestAServerThatNeverAnsweredIsAnErrorAtOnce(t *testing.T) {
	refuse := func(context.Context, string) (net.Conn, error) { return nil, errors.New("refused") }
	for name, call := range graphCalls {
		synctest.Test(t, func(t *testing.T) {
			c, err := client.Dial("passthrough:///nobody", grpc.WithContextDialer(refuse))
			wantEqual(t, "dial", err, nil)
			defer func() { _ = c.Close() }()
			started := time.Now()
			wantEqual(t, name, status.Code(call(t.Context(), c)), codes.Unavailable)
			wantEqual(t, name+": time", time.Since(started), 0)
		})
	}
}

func TestAnExportThatHasWrittenIsNotRepeated(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := play(t, all(send(&pb.ExportGraphResponse{Data: []byte("a x\n")}), fail(errLost)))
		wantEqual(t, "code", status.Code(graphCalls["export"](t.Context(), s.Client)), codes.Unavailable)
		wantEqual(t, "calls", s.calls.Load(), 1)
	})
}

func TestAReaderThatCannotStartAgainIsNotSentInPart(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := play(t, all(drainUpload, fail(errBusy)), storedGraph)
		once := strings.NewReader("a x\n")
		_, err := s.UploadGraph(t.Context(), nil, fileOf(func() io.Reader { return once }))
		if err == nil || !strings.Contains(err.Error(), "cannot be sent again") {
			t.Errorf("got %v", err)
		}
	})
}

func TestASlowRestoreCostsNoPatience(t *testing.T) {
	for _, name := range []string{"get", "export"} {
		synctest.Test(t, func(t *testing.T) {
			slowUpload := all(pause(time.Hour), storedGraph)
			s := play(t, storedGraph, fail(errLost), fail(errGone), fail(errGone), slowUpload, storedGraph)
			wantEqual(t, "upload", graphCalls["upload"](t.Context(), s.Client), nil)
			wantEqual(t, name, graphCalls[name](t.Context(), s.Client), nil)
			wantEqual(t, name+": calls", s.calls.Load(), 6)
		})
	}
}
