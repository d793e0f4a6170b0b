module poppi

go 1.26.8

require (
	github.com/crillab/gophersat v1.4.0
	pgregory.net/rapid v1.3.0
)

require github.com/hack-pad/safejs v0.1.0
