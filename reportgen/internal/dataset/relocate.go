package dataset

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

// bundle gives every source a name within the dataset's folder, and makes the
// strings that name files agree.
func (l *loader) bundle(main *source, outlines outlineChoice) Bundle {
	sources := slices.DeleteFunc(slices.Clone(l.sources), func(s *source) bool { return s == outlines.replaced })
	nameSources(sources)
	b := Bundle{Dataset: main.name, Files: make(map[string][]byte, len(sources))}
	for _, s := range sources {
		b.Files[s.name] = s.content
		if s.toml == nil {
			continue
		}
		edited, err := s.relinked(outlines.replaced)
		if err == nil && s == main {
			edited, err = outlines.writeInto(edited)
		}
		if err != nil {
			l.reportAll(problem.Position{File: s.display}, "", err)
		} else if edited != s.toml {
			b.Files[s.name] = edited.Bytes()
		}
	}
	return b
}

// nameSources lets the files inside the folder keep their names, and puts the
// others under external/. The first source is the dataset.
func nameSources(sources []*source) {
	sources[0].name = portable(sources[0].base)
	taken := nameSet{}
	for _, s := range sources {
		if s.name = norm.NFC.String(s.name); !isPortable(s.name) || !taken.add(s.name) {
			s.name = ""
		}
	}
	for _, s := range sources {
		for folder, n := "external", 2; s.name == ""; folder, n = "external-"+strconv.Itoa(n), n+1 {
			if name := folder + "/" + portable(s.base); taken.add(name) {
				s.name = name
			}
		}
	}
}

// portable changes a file's base name only if some system would refuse it.
func portable(base string) string {
	const longest = longestName - len("external-500/_")
	base = strings.Map(func(r rune) rune {
		if isUnportable(r) {
			return '_'
		}
		return r
	}, norm.NFC.String(base))
	if len(base) > longest {
		base = strings.ToValidUTF8(base[len(base)-longest:], "")
	}
	if !isPortable(base) {
		base = "_" + strings.TrimRightFunc(base, func(r rune) bool { return !isPortable("_" + string(r)) })
	}
	return base
}

// relinked returns the source's TOML with every path leading to its file's name
// in the bundle.
func (s *source) relinked(skipped *source) (*tomlfile.File, error) {
	var changes []tomlfile.Change
	folder := path.Dir(s.name)
	for _, link := range s.links {
		typed := slashed(link.node.Text)
		reached := path.Join(folder, typed)
		var mended string
		switch {
		case link.target == nil && (isAbsolute(typed) || climbs(reached)):
			mended = portable(path.Base(typed))
		case link.target == nil, link.target == skipped:
			continue
		case isAbsolute(typed) || disk.FoldName(reached) != disk.FoldName(link.target.name):
			mended = relativeName(folder, link.target.name)
		default:
			continue
		}
		changes = append(changes, tomlfile.Change{In: link.node, Value: tomlfile.TextValue(mended)})
	}
	if changes == nil {
		return s.toml, nil
	}
	return s.toml.Apply(changes...)
}

// relativeName returns the path from a folder of the bundle to one of its files.
func relativeName(folder, name string) string {
	up := ""
	for ; folder != "."; folder, up = path.Dir(folder), up+"../" {
		if below, ok := strings.CutPrefix(name, folder+"/"); ok {
			name = below
			break
		}
	}
	if name = up + name; !looksLikePath(name) {
		return "./" + name // or it could pass for a built-in outline
	}
	return name
}

func looksLikePath(name string) bool { return strings.ContainsAny(name, `./\`) }
