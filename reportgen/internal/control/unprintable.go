package control

import (
	"errors"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdf"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/translation"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// locateUnprintable gives each character that the font lacks the place where it is typed.
func (d *Dataset) locateUnprintable(err error, texts []string, glossary translation.Glossary) error {
	var unprintable *pdf.UnprintableError
	if !errors.As(err, &unprintable) {
		return err
	}
	const mostReported = 20
	var problems problem.List
	for _, u := range unprintable.Characters[:min(mostReported, len(unprintable.Characters))] {
		i := slices.IndexFunc(texts, func(source string) bool { return strings.ContainsRune(glossary[source].Target, u.Rune) })
		if i >= 0 {
			problems.Add(glossary[texts[i]].At, "", u.Message())
		} else if cell, ok := d.cellWith(u.Rune); ok {
			problems.Add(cell.At, cell.Cell, u.Message())
		} else {
			at, key := d.locate(u.Rune)
			problems.Add(at, key, u.Message())
		}
	}
	return problems.Err()
}

// locate finds a character in the dataset, or else in a file that it names.
func (d *Dataset) locate(r rune) (at problem.Position, key string) {
	bundle, language := d.data.Bundle(), d.data.Document.Language
	for _, name := range slices.Insert(slices.Sorted(maps.Keys(bundle.Files)), 0, bundle.Dataset) {
		text, err := typed.Decode(bundle.Files[name], language)
		if err != nil {
			continue
		}
		first := 1
		if file, err := tomlfile.Parse(name, bundle.Files[name], language); err == nil {
			node := nodeWith(file.Root, r)
			if node == nil {
				continue
			}
			first, key = node.Line, node.Path()
			at = problem.Position{File: d.display(name), Line: first} // it may be typed as an escape
		}
		for i, line := range strings.Split(text, "\n") {
			if i+1 >= first && strings.ContainsRune(line, r) {
				return problem.Position{File: d.display(name), Line: i + 1}, key
			}
		}
		if at.File != "" {
			return at, key
		}
	}
	return problem.Position{File: d.path}, ""
}

func nodeWith(n *tomlfile.Node, r rune) *tomlfile.Node {
	if strings.ContainsRune(n.Text, r) || strings.ContainsRune(n.Key, r) {
		return n
	}
	for _, child := range n.Children {
		if found := nodeWith(child, r); found != nil {
			return found
		}
	}
	return nil
}

// display returns the path by which the user knows a file of the bundle.
func (d *Dataset) display(name string) string {
	if name == d.data.Bundle().Dataset {
		return d.path
	}
	for _, ending := range []string{name, path.Base(name)} {
		for _, file := range d.data.Files() {
			if strings.HasSuffix(disk.FoldName("/"+filepath.ToSlash(file)), disk.FoldName("/"+ending)) {
				return file
			}
		}
	}
	return d.path + "/" + name
}

// bundled is the inverse of display. It never gives a path of this computer.
func (d *Dataset) bundled(file string) string {
	for _, name := range slices.Sorted(maps.Keys(d.data.Bundle().Files)) {
		if d.display(name) == file {
			return name
		}
	}
	return path.Base(filepath.ToSlash(file))
}
