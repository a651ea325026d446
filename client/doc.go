// Package client is the Go client of graphseam.
//
// A mining call takes the request message of its RPC and returns an iterator. Nothing is sent until
// the loop starts, and leaving the loop cancels the job:
//
//	c, err := client.Dial("127.0.0.1:50051")
//	...
//	defer c.Close()
//	upload, err := c.UploadGraph(ctx, &pb.UploadGraphRequest{}, client.Path("sets.gmt"))
//	...
//	req := &pb.EnumerateBicliquesRequest{Graph: client.Stored(upload.GetGraph().GetId())}
//	for b, err := range c.EnumerateBicliques(ctx, req) {
//		if err != nil {
//			return err
//		}
//		fmt.Println(b.Left, b.Right)
//	}
//
// A loop that ends without an error has seen the whole stream. Whether the search was complete, or
// met its limit or time budget, is in the summary that OnSummary receives.
//
// A call whose connection breaks, or that the server is too busy for, is tried again with backoff.
// An enumeration resumes exactly where it stopped; any other mining call starts again, and skips what
// it has yielded already. An upload opens its files again, and an export is repeated only until it
// has written something. A server that never answered this Client is an error at once.
//
// A call gives up when it has got nowhere for the time that RetryFor sets. New results start that
// time anew. So does mere progress, but only ten times in a row, and not for a job that the server
// keeps refusing midway. Waiting for a turn counts neither against that time nor against a time
// budget. OnNotice hears of retries and of waiting. With gives both options to every call:
//
//	c = c.With(client.RetryFor(10*time.Minute), client.OnNotice(logNotice))
//
// When an enumeration fails, or its context is cancelled, OnInterrupt receives the resume token for
// exactly the results that the loop has not had.
//
// An error from the server is a gRPC status; Reason returns its cause. An iterator yields at most
// one error, as its last value.
//
// A Client is safe for concurrent use. Callbacks run on the goroutine of the loop, or of the call.
// To gRPC's interceptors every call is a stream.
package client
