package control

import (
	"bytes"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/translation"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// Find replaces each folder among the paths by the datasets directly in it, and drops repeats.
func Find(paths []string, options Options) ([]string, error) {
	var found []string
	var faults []error
	for _, path := range paths {
		if !options.Disk().IsFolder(path) {
			found = append(found, path)
			continue
		}
		datasets, err := datasetsIn(options.Disk(), path)
		if err == nil && len(datasets) == 0 {
			err = disk.Fault(path, locales.Msg("control.no_datasets"))
		}
		found, faults = append(found, datasets...), append(faults, err)
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(found, func(path string) bool {
		full := disk.Absolute(path)
		repeated := seen[full]
		seen[full] = true
		return repeated
	}), errors.Join(faults...)
}

func datasetsIn(d disk.Disk, folder string) ([]string, error) {
	names, err := d.List(folder)
	var paths []string
	for _, name := range names {
		path := filepath.Join(folder, name)
		if strings.EqualFold(filepath.Ext(name), ".toml") && !d.IsFolder(path) && !isCompanion(d, path) {
			paths = append(paths, path)
		}
	}
	return paths, err
}

var companionKeys = []string{"format", "include", "lab", "equipment", "series", "section", "wording", "text"}

// isCompanion reports whether a file is plainly no report. One in doubt is
// taken for a dataset, so that its faults are told.
func isCompanion(d disk.Disk, path string) bool {
	content, err := d.Read(path)
	if err != nil || bytes.Contains(content, []byte("\n[document]")) {
		return false
	}
	file, err := tomlfile.Parse(path, content, "")
	return err == nil && len(file.Root.Children) > 0 && !slices.ContainsFunc(file.Root.Children, func(n *tomlfile.Node) bool {
		return !slices.Contains(companionKeys, strings.ToLower(n.Key))
	})
}

var languageKey = regexp.MustCompile(`(?im)(?:^|[{,.])[ \t]*language[ \t]*=[ \t]*["'“‘]?[ \t]*([a-z-]+)`)

// LanguageOf returns the language of a dataset, of a PDF, or of the first dataset
// in a folder, even if the file does not load. It returns "" if it finds none.
func LanguageOf(path string, options Options) string {
	if paths, _ := datasetsIn(options.Disk(), path); len(paths) > 0 {
		path = paths[0]
	}
	content, _ := options.Read(path)
	var language string
	if isPDF(path, content) {
		if _, m, _ := register.Detach(content); m != nil {
			language = m.Language
		}
	} else if match := languageKey.FindStringSubmatch(roughly(content)); match != nil {
		language = match[1]
	}
	return translation.LanguageOf(language + ".toml")
}

// roughly decodes a text, or else trusts its ASCII.
func roughly(content []byte) string {
	if text, err := typed.Decode(content, ""); err == nil {
		return text
	}
	return string(content)
}
