# make build   dist/ (the site and the npm package's files) and bin/poppi
# make serve   the playground, on localhost
# make test    every check and test

PACKAGES := node_modules/.package-lock.json

.PHONY: build dist native clean

build: dist native

# Go's cache and the build script skip what has not changed, so these always run.
dist: $(PACKAGES)
	node www/build/main.js

native:
	go build -trimpath -o bin/poppi ./core/cmd/poppi

$(PACKAGES): package-lock.json
	npm ci --include=dev --ignore-scripts

clean:
	rm -rf bin build dist
