package sheet

import (
	"errors"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// faults gathers the first problems of a file, and counts the rest.
type faults struct {
	file    string
	list    problem.List
	dropped int
}

func (f *faults) add(p problem.Problem) {
	if slices.ContainsFunc(f.list, func(q problem.Problem) bool {
		return p.Key != "" && p.At.Line == q.At.Line && p.Key == q.Key && p.Message.Error() == q.Message.Error()
	}) {
		return // several sides share the cell
	}
	if len(f.list) == maxProblems {
		f.dropped++
		return
	}
	p.At.File = f.file
	f.list = append(f.list, p)
}

func (f *faults) addError(err error) {
	var p problem.Problem
	if !errors.As(err, &p) {
		p.Message = asMessage(err)
	}
	f.add(p)
}

func (f *faults) any() bool { return len(f.list) > 0 }

func (f *faults) err() error {
	var sorted problem.List
	if !errors.As(f.list.Err(), &sorted) {
		return nil
	}
	if f.dropped > 0 {
		sorted.Add(problem.Position{File: f.file}, "", locales.Msg("sheet.more_problems").Count(f.dropped))
	}
	return sorted
}

// asMessage words an error. Those that have no message come from ZIP and XML.
func asMessage(err error) locales.Message {
	var m locales.Message
	if errors.As(err, &m) {
		return m
	}
	return locales.Msg("sheet.damaged")
}

// quoteAll lists the first few of a user's texts.
func quoteAll(texts []string) string {
	var quoted []string
	for _, text := range texts[:min(len(texts), mostQuoted)] {
		quoted = append(quoted, `"`+typed.Excerpt(text)+`"`)
	}
	if len(texts) > mostQuoted {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}
