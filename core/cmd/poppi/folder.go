package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"

	"poppi/core"
	"poppi/core/diagnostic"
	"poppi/core/task"
)

// maxEntries bounds the look for files that the task may load, in case the folder is the top of a large tree.
const maxEntries = 10_000

// readFolder reads a task. Nothing outside the folder is opened, even through a symbolic link.
func readFolder(folder string) (read core.Task, problems diagnostic.List) {
	root, err := os.OpenRoot(folder)
	if err != nil {
		problems.Add(diagnostic.Error, diagnostic.Start(folder), "cannot open the folder (%s): name a folder that holds bk.pl, exs.pl and bias.pl", reason(err))
		return read, problems
	}
	defer func() { _ = root.Close() }() // it was only read
	files := root.FS()
	entries, err := fs.ReadDir(files, ".")
	if err != nil {
		problems.Add(diagnostic.Error, diagnostic.Start(folder), "cannot list the folder (%s): check its permissions", reason(err))
		return read, problems
	}

	taken := map[string]bool{}
	readMain := func(name string, required bool) []byte {
		found := findName(entries, name)
		if found == "" {
			if required {
				problems.Add(diagnostic.Error, diagnostic.Start(name), "there is no %s in %s: a task is bk.pl, exs.pl and bias.pl", name, folder)
			}
			return nil
		}
		taken[found] = true
		data, err := readFile(files, found, task.MaxFileBytes)
		if err != nil {
			problems.Add(diagnostic.Error, diagnostic.Start(name), "cannot read %s (%s): it must be a readable file inside the task's folder", found, reason(err))
		}
		return data
	}
	read.Background, read.Examples = readMain(task.BackgroundFile, true), readMain(task.ExamplesFile, true)
	read.Bias, read.Test = readMain(task.BiasFile, true), readMain(task.TestFile, false)
	if !problems.HasError() {
		read.Files = readOthers(files, taken)
	}
	return read, problems
}

// findName prefers the exact name to one in another case.
func findName(entries []fs.DirEntry, name string) (found string) {
	for _, entry := range entries {
		if entry.Name() == name || found == "" && strings.EqualFold(entry.Name(), name) {
			found = entry.Name()
		}
	}
	return found
}

// readOthers reads the other Prolog files. One that cannot be read is left out, and reported only if the task loads it.
func readOthers(files fs.FS, taken map[string]bool) map[string][]byte {
	others, room, seen := map[string][]byte{}, task.MaxFileBytes, 0
	// Breadth first, so that the files nearest to the task are the ones within the limits.
	for folders := []string{"."}; len(folders) > 0 && seen < maxEntries; folders = folders[1:] {
		entries, _ := fs.ReadDir(files, folders[0])
		seen += len(entries)
		for _, entry := range entries {
			switch name := path.Join(folders[0], entry.Name()); {
			case taken[name] || strings.HasPrefix(entry.Name(), "."):
			case entry.IsDir():
				folders = append(folders, name)
			case strings.EqualFold(path.Ext(name), ".pl"):
				if data, err := readFile(files, name, room); err == nil {
					others[name], room = data, room-len(data)
				}
			}
		}
	}
	return others
}

func readFile(files fs.FS, name string, limit int) ([]byte, error) {
	info, err := fs.Stat(files, name)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular(): // reading a pipe would wait for ever
		return nil, errors.New("not a regular file")
	case info.Size() > int64(limit):
		return nil, fmt.Errorf("past the file size limit of %d MiB", limit>>20)
	}
	return fs.ReadFile(files, name)
}

func reason(err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		return pathError.Err
	}
	return err
}
