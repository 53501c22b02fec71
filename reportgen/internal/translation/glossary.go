package translation

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// Texts are those of one report, in its order.
type Texts struct {
	All      []string // first the Required, then the names, which may stay as they are
	Required []string
}

// A Glossary holds, by source, the translations that one report uses in one language.
type Glossary map[string]Entry

// Lookup makes a Glossary serve the composer.
func (g Glossary) Lookup(source string) (string, bool) {
	entry, ok := g[source]
	return entry.Target, ok
}

func glossaryOf(layers []*File, texts []string) Glossary {
	g := Glossary{}
	for _, file := range layers {
		for _, source := range texts {
			if entry, _ := file.Entry(source); entry.Target != "" {
				g[source] = entry
			}
		}
	}
	return g
}

// Missing returns the texts that have no translation.
func (g Glossary) Missing(texts []string) []string {
	return slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return g[text].Target != "" })
}

// asFile spells the glossary as a translation file. Its bytes depend neither on
// the order of the texts nor on how their own files are written.
func (g Glossary) asFile() []byte {
	targets := map[string]string{}
	for source, entry := range g {
		targets[key(source)] = entry.Target
	}
	var blocks []string
	for _, source := range slices.Sorted(maps.Keys(targets)) {
		blocks = append(blocks, fmt.Sprintf("[[text]]\nsource = %s\ntarget = %s\n", tomlfile.TextValue(source), tomlfile.TextValue(targets[source])))
	}
	return []byte(strings.Join(blocks, "\n"))
}

// A Remark is something amiss in a language's translations.
type Remark struct {
	Code    string
	At      problem.Position
	Message locales.Message
}

// Review finds what is untranslated and what has other numbers than its source.
// The order is the report's, so that the layout of a file cannot change a page.
func (g Glossary) Review(texts Texts, language, place string) []Remark {
	var remarks []Remark
	for _, source := range texts.All {
		if entry, ok := g[source]; ok && NumbersDiffer(source, entry.Target) {
			remarks = append(remarks, Remark{
				Code: "translation_numbers", At: entry.At,
				Message: locales.Msg("control.translation_numbers").Text("Language", language).
					Text("Source", typed.Excerpt(source)).Text("Target", typed.Excerpt(entry.Target)),
			})
		}
	}
	if count := len(g.Missing(texts.Required)); count > 0 {
		remarks = append(remarks, Remark{
			Code: "missing_translation", At: problem.Position{File: place},
			Message: locales.Msg("control.missing_translation").Count(count).Text("Language", language),
		})
	}
	return remarks
}

// Review gives the first fault of each language that cannot be read, and reviews the others.
func (s *Set) Review(texts Texts) []Remark {
	var remarks []Remark
	for _, language := range slices.Sorted(maps.Keys(s.faults)) {
		reason := s.faults[language]
		var first problem.Problem
		if errors.As(reason, &first) {
			reason = first.Message
		}
		remarks = append(remarks, Remark{
			Code: "translation_unreadable", At: first.At,
			Message: locales.Msg("control.translation_unreadable").Text("Language", language).Nested("Reason", reason),
		})
	}
	for _, language := range slices.Sorted(maps.Keys(s.files)) {
		remarks = append(remarks, s.Glossary(texts.All, language).Review(texts, language, s.last[language])...)
	}
	return remarks
}
