package translation

import (
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

// completed gives the file each known translation that it lacks, and appends the
// other required texts with an empty target. It says how many entries are new.
func (f *File) completed(texts Texts, known Glossary) (updated *File, added int, err error) {
	var missing []Entry
	for i, source := range texts.All {
		if entry, listed := f.Entry(source); entry.Target == "" && (known[source].Target != "" || !listed && i < len(texts.Required)) {
			missing = append(missing, Entry{Source: source, Target: known[source].Target})
		}
	}
	if updated, err = f.SetTargets(missing); err != nil {
		return nil, 0, err
	}
	return updated, len(updated.entries) - len(f.entries), nil
}

// SetTargets gives each source its target, appending those that the file
// lacks. If a source comes twice, the last target counts.
func (f *File) SetTargets(entries []Entry) (*File, error) {
	var changes []tomlfile.Change
	var blocks [][]tomlfile.Field
	for _, entry := range distinct(entries) {
		i, known := f.index[key(entry.Source)]
		if !known {
			blocks = append(blocks, entry.fields())
			continue
		}
		if target, refused := tomlfile.Printable(entry.Target); target == f.entries[i].Target && refused < 0 {
			continue
		}
		for _, block := range f.blocks[i] {
			changes = append(changes, tomlfile.Change{In: block, Path: []string{"target"}, Value: tomlfile.TextValue(entry.Target)})
		}
	}
	edited, err := f.toml, error(nil)
	if changes != nil {
		edited, err = edited.Apply(changes...)
	}
	if blocks != nil && err == nil {
		edited, err = edited.Append("text", blocks...)
	}
	if err != nil {
		return nil, err
	}
	return decode(edited)
}

func (e Entry) fields() []tomlfile.Field {
	return []tomlfile.Field{{Key: "source", Value: tomlfile.TextValue(e.Source)}, {Key: "target", Value: tomlfile.TextValue(e.Target)}}
}

func distinct(entries []Entry) []Entry {
	var list []Entry
	index := map[string]int{}
	for _, entry := range entries {
		source := key(entry.Source)
		if i, seen := index[source]; seen {
			list[i].Target = entry.Target
		} else if source != "" {
			index[source], list = len(list), append(list, entry)
		}
	}
	return list
}
