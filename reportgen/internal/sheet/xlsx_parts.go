package sheet

import (
	"encoding/xml"
	"net/url"
	"path"
	"strings"
)

// A relationship leads from one part to another (ECMA-376 part 2). Its kind is in lower case.
type relationship struct{ kind, target string }

// relationships returns those of a part by ID; "/" is the archive itself.
func (a *archive) relationships(source string) (map[string]relationship, error) {
	folder, name := path.Split(source)
	found := make(map[string]relationship)
	err := a.elements(folder+"_rels/"+name+".rels", func(_ *part, e xml.StartElement) error {
		if e.Name.Local == "Relationship" {
			kind := strings.ToLower(path.Base(attribute(e, "Type"))) // strict OOXML differs before the last slash
			found[attribute(e, "Id")] = relationship{kind, a.resolve(folder, attribute(e, "Target"))}
		}
		if len(found) > 2*maxSheets {
			return tooManySheets()
		}
		return nil
	})
	return found, err
}

// targetOf returns the first, by name, of the parts of a kind, or "".
func targetOf(relationships map[string]relationship, kind string) (target string) {
	for _, r := range relationships {
		if r.kind == kind && (target == "" || r.target < target) {
			target = r.target
		}
	}
	return target
}

// resolve finds the part that a target names. A target is a URI, whose
// escapes some programs keep in the archive's names and others do not.
func (a *archive) resolve(folder, target string) string {
	if strings.HasPrefix(target, "/") || strings.HasPrefix(target, `\`) {
		folder = ""
	}
	name := partName(folder + target)
	if plain, err := url.PathUnescape(folder + target); err == nil && a.parts[name] == nil {
		return partName(plain)
	}
	return name
}
