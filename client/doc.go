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
// A stream that breaks is taken up again by itself, with backoff. An enumeration resumes exactly
// where it stopped; any other call starts again, and skips what it has yielded already. A server
// that never answered is an error at once.
//
// An error from the server is a gRPC status; Reason returns its cause. An iterator yields at most
// one error, as its last value.
//
// A Client is safe for concurrent use. Callbacks run on the goroutine of the loop.
package client
