# make build   dist/ (the site, which is also the npm package) and bin/poppi
# make serve   the playground, on localhost
# make test    every check and every test
# make bench   the experiments and measurements, in build/bench; QUICK=1 takes a few minutes

PACKAGES := node_modules/.package-lock.json
GOLANGCI_VERSION := v2.15.0
GOLANGCI := .tools/golangci-lint-$(GOLANGCI_VERSION)
# Some npm packages carry Go files, which ./... would take in.
GO_FOLDERS = $(shell go list -e -f '{{.Dir}}' ./... | sed 's|^$(CURDIR)|.|' | grep -v '^./node_modules/')

.PHONY: build dist native serve test bench prerequisites lint lint-go lint-web test-go test-web clean
.NOTPARALLEL:

build: dist native

# Go's cache skips what has not changed, so these two always run.
dist: $(PACKAGES)
	node www/build/main.js

native:
	go build -trimpath -o bin/poppi ./core/cmd/poppi

serve: dist
	node www/build/serve.js

test: prerequisites lint test-go test-web

prerequisites:
	@sh .ci/prerequisites

lint: lint-go lint-web

lint-go: $(GOLANGCI)
	@unformatted=$$(gofmt -l $(GO_FOLDERS) wasm | sort -u); \
	if [ -n "$$unformatted" ]; then echo "Run gofmt -w on: $$unformatted"; exit 1; fi
	$(GOLANGCI) run $(GO_FOLDERS)
	GOOS=js GOARCH=wasm $(GOLANGCI) run ./wasm/...

lint-web: $(PACKAGES)
	npx tsc --strict
	npx eslint --max-warnings 0 .

test-go:
	go test $(GO_FOLDERS)

# ONLY=playground runs the test files whose names hold that word.
test-web: build
	node www/build/test.js $(ONLY)

# ONLY=robots,engine runs those sections. `go run ./bench -help` lists them, and the other settings.
bench: dist
	go run ./bench $(if $(QUICK),-quick) $(if $(ONLY),-only $(ONLY))

$(PACKAGES): package-lock.json
	npm ci --include=dev --ignore-scripts

$(GOLANGCI):
	GOBIN="$(CURDIR)/.tools" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
	mv .tools/golangci-lint $@

clean:
	rm -rf bin build dist
