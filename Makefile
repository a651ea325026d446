# Tools are pinned here, and not in go.mod, so that users of the module do not inherit them.
TOOLS := \
	github.com/bufbuild/buf/cmd/buf@v1.75.0 \
	google.golang.org/protobuf/cmd/protoc-gen-go@v1.36.12 \
	google.golang.org/grpc/cmd/protoc-gen-go-grpc@v1.6.2 \
	github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0 \
	github.com/fullstorydev/grpcurl/cmd/grpcurl@v1.9.4
BIN := $(CURDIR)/.bin

PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
VERSION ?= $(shell git describe --tags --always --dirty)
API := go run ./.ci/api | LC_ALL=C sort

.PHONY: build test race tools generate check-generated lint check-compatible baseline dist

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
	go vet ./... ./.ci/api
	GOARCH=arm64 go vet ./engine/internal/mask
	.bin/golangci-lint run ./... ./.ci/api
	.bin/buf lint
	.bin/buf format --diff --exit-code

# The baseline is what has been released. Nothing in it may change or go.
check-compatible: tools
	.bin/buf breaking --against .ci/baseline/schema.json
	gone=$$($(API) | LC_ALL=C comm -23 .ci/baseline/go-api.txt -) && { test -z "$$gone" || { echo "changed or removed:"; echo "$$gone"; exit 1; }; }

baseline: tools
	.bin/buf build --exclude-source-info --output .ci/baseline/schema.json
	$(API) > .ci/baseline/go-api.txt

dist:
	rm -rf dist
	set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*}; arch=$${platform#*/}; name=graphseam-$(VERSION)-$$os-$$arch; \
		mkdir -p dist/$$name; cp -R README.md docs proto dist/$$name; \
		CGO_ENABLED=0 GOOS=$$os GOARCH=$$arch go build -trimpath -ldflags "-s -w -X main.release=$(VERSION)" -o dist/$$name/ ./cmd/graphseam; \
		tar -C dist -czf dist/$$name.tar.gz $$name; rm -r dist/$$name; \
	done
