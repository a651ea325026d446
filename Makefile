# Tools are pinned here, and not in go.mod, so that users of the module do not inherit them.
TOOLS := \
	github.com/bufbuild/buf/cmd/buf@v1.75.0 \
	google.golang.org/protobuf/cmd/protoc-gen-go@v1.36.12 \
	google.golang.org/grpc/cmd/protoc-gen-go-grpc@v1.6.2 \
	github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0 \
	github.com/fullstorydev/grpcurl/cmd/grpcurl@v1.9.4
BIN := $(CURDIR)/.bin
RUFF_VERSION := 0.17.8
RUFF_HOME := .bin/ruff-$(RUFF_VERSION)
TABLES_HOME := .bin/tables
WHEELS_HOME := .bin/wheels

PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
RELEASE_FLAGS = -trimpath -ldflags "-s -w -X main.release=$(VERSION)"
IMAGE_ARCH ?= $(shell go env GOARCH)
IMAGE = $(CURDIR)/dist/graphseam-$(VERSION)-image-$(IMAGE_ARCH).tar
API := go run ./.ci/api | LC_ALL=C sort
# The go command leaves a folder whose name starts with a dot out of ./...
PACKAGES := ./... ./.ci/api ./.ci/style
SCHEMA := server/internal/schema/schema.binpb
BUILD_SCHEMA := .bin/buf build --as-file-descriptor-set --exclude-imports --output
COMMAND_LINE_TEST := go test ./cmd/graphseam -run TestTheReleasedCommandLineRemains
TOKENS_TEST := go test ./server -run TestReleasedTokensContinueExactlyOrAreRefused

.PHONY: build test race tools generate check-generated lint lint-python check-tables check-compatible baseline dist
.PHONY: image check-image wheels manual check-manual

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
	$(BUILD_SCHEMA) $(SCHEMA)

check-generated: tools
	fresh=$$(mktemp -d) && .bin/buf generate --output $$fresh && diff -r $$fresh/gen gen; status=$$?; rm -rf $$fresh; exit $$status
	$(BUILD_SCHEMA) - | cmp - $(SCHEMA)

lint: tools
	go vet $(PACKAGES)
	GOARCH=arm64 go vet ./engine/internal/mask
	.bin/golangci-lint run $(PACKAGES)
	cd .ci/image && go vet . && $(BIN)/golangci-lint run .
	go run ./.ci/style .ci client cmd engine internal server
	.bin/buf lint
	.bin/buf format --diff --exit-code

$(RUFF_HOME)/bin/ruff:
	python3 -m venv --clear $(RUFF_HOME)
	$(RUFF_HOME)/bin/pip install --quiet --disable-pip-version-check ruff==$(RUFF_VERSION)

lint-python: $(RUFF_HOME)/bin/ruff
	$< check --no-cache --config .ci/ruff.toml .
	$< format --no-cache --config .ci/ruff.toml --diff .

$(TABLES_HOME)/installed: .ci/tables-requirements.txt
	python3 -m venv --clear $(TABLES_HOME)
	$(TABLES_HOME)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@

# Reads results back with the programs that users have: pyarrow, DuckDB, openpyxl and Python's csv.
check-tables: $(TABLES_HOME)/installed
	$(TABLES_HOME)/bin/mypy --strict --cache-dir=$(TABLES_HOME)/mypy-cache .ci/tables.py
	go build -o $(TABLES_HOME)/graphseam ./cmd/graphseam
	$(TABLES_HOME)/bin/python .ci/tables.py $(TABLES_HOME)/graphseam

manual:
	python3 .ci/manual.py --update

check-manual: $(TABLES_HOME)/installed
	$(TABLES_HOME)/bin/mypy --strict --cache-dir=$(TABLES_HOME)/mypy-cache .ci/manual.py
	python3 .ci/manual.py

image:
	mkdir -p dist
	CGO_ENABLED=0 GOOS=linux GOARCH=$(IMAGE_ARCH) go build $(RELEASE_FLAGS) -o $(IMAGE).binary ./cmd/graphseam
	go run -C .ci/image . -binary $(IMAGE).binary -arch $(IMAGE_ARCH) -version $(VERSION) -out $(IMAGE)
	rm $(IMAGE).binary

# Unpacks the image, and runs its entry point in a chroot. It needs Linux.
check-image: image
	go test -C .ci/image -count=1 . -archive $(IMAGE)

# The baseline is what has been released. Nothing in it may change or go.
check-compatible: tools
	.bin/buf breaking --against .ci/baseline/schema.json
	gone=$$($(API) | LC_ALL=C comm -23 .ci/baseline/go-api.txt -) && { test -z "$$gone" || { echo "changed or removed:"; echo "$$gone"; exit 1; }; }
	$(COMMAND_LINE_TEST)
	$(TOKENS_TEST)

# Run this at a release. It keeps the resume tokens of earlier releases.
baseline: tools
	.bin/buf build --exclude-source-info --output .ci/baseline/schema.json
	$(API) > .ci/baseline/go-api.txt
	$(COMMAND_LINE_TEST) -renew-baseline
	$(TOKENS_TEST) -record-tokens

dist:
	rm -rf dist
	set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*}; arch=$${platform#*/}; name=graphseam-$(VERSION)-$$os-$$arch; \
		mkdir -p dist/$$name; cp -R README.md docs proto dist/$$name; \
		CGO_ENABLED=0 GOOS=$$os GOARCH=$$arch go build $(RELEASE_FLAGS) -o dist/$$name/ ./cmd/graphseam; \
		tar -C dist -czf dist/$$name.tar.gz $$name; rm -r dist/$$name; \
	done

# Each wheel has the binary of its platform, so installing it needs no Go.
wheels:
	python3 -m venv --clear $(WHEELS_HOME)
	set -e; for platform in $(PLATFORMS); do \
		GRAPHSEAM_WHEEL_PLATFORM=$$platform $(WHEELS_HOME)/bin/pip wheel --quiet --disable-pip-version-check \
			--no-deps --wheel-dir dist ./client/python; \
	done
