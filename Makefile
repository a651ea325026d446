# Tools are pinned here, and not in go.mod, so that users of the module do not inherit them.
TOOLS := \
	github.com/bufbuild/buf/cmd/buf@v1.75.0 \
	google.golang.org/protobuf/cmd/protoc-gen-go@v1.36.12 \
	google.golang.org/grpc/cmd/protoc-gen-go-grpc@v1.6.2 \
	github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0 \
	github.com/fullstorydev/grpcurl/cmd/grpcurl@v1.9.4
BIN := $(CURDIR)/.bin

.PHONY: build test race tools generate check-generated lint

build:
	CGO_ENABLED=0 go build -trimpath -o graphseam ./cmd/graphseam

test:
	go test ./...

race:
	go test -race -short ./...

tools: .bin/installed

.bin/installed: Makefile
	for tool in $(TOOLS); do GOBIN=$(BIN) go install $$tool || exit 1; done
	touch $@

generate: tools
	.bin/buf format --write
	.bin/buf generate

check-generated: tools
	fresh=$$(mktemp -d) && .bin/buf generate --output $$fresh && diff -r $$fresh/gen gen; status=$$?; rm -rf $$fresh; exit $$status

lint: tools
	go vet ./...
	GOARCH=arm64 go vet ./engine/internal/mask
	.bin/golangci-lint run
	.bin/buf lint
	.bin/buf format --diff --exit-code
