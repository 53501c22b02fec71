package revision

import (
	"crypto/sha256"
	"encoding/hex"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

// AsTyped gives the content of files that need not load: each key of a TOML
// file as it is typed, and each other file by its SHA-256. It can be compared
// only with its like.
func AsTyped(files dataset.Bundle, language string) []dataset.Entry {
	var content []dataset.Entry
	for _, name := range slices.Sorted(maps.Keys(files.Files)) {
		if strings.EqualFold(path.Ext(name), ".toml") {
			if file, err := tomlfile.Parse(name, files.Files[name], language); err == nil {
				content = appendTyped(content, name, file.Root, name == files.Dataset)
				continue
			}
		}
		sum := sha256.Sum256(files.Files[name])
		content = append(content, dataset.Entry{Key: name, Value: "SHA-256 " + hex.EncodeToString(sum[:6]) + "…"})
	}
	return content
}

func appendTyped(content []dataset.Entry, file string, table *tomlfile.Node, isDataset bool) []dataset.Entry {
	for _, n := range table.Children {
		entry := dataset.Entry{Key: n.Path(), Value: spell(n)}
		switch {
		case n.Kind == tomlfile.Table:
			content = appendTyped(content, file, n, isDataset)
			continue
		case strings.EqualFold(entry.Key, "version"): // the control of change prints it
			continue
		case strings.EqualFold(table.Key, "criteria"):
			entry.Kind = dataset.RuleEntry
		}
		if !isDataset {
			entry.Key += " (" + file + ")"
		}
		content = append(content, entry)
	}
	return content
}

func spell(n *tomlfile.Node) string {
	var items []string
	for _, child := range n.Children {
		items = append(items, strings.TrimPrefix(child.Key+" = "+spell(child), " = "))
	}
	if items == nil {
		text, _ := tomlfile.Printable(n.Text)
		return text
	}
	return "[" + strings.Join(items, ", ") + "]"
}
