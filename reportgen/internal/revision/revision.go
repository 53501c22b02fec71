// Package revision finds what differs between two states of a report. Its
// types are stored in issued records and in PDFs, so their JSON must stay readable.
package revision

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// A State is one side of a comparison. The figures and verdict of an issued
// version are those that were issued, whatever this release would compute.
type State struct {
	Content []dataset.Entry
	Figures map[string]float64
	Verdict assess.Verdict
	Scopes  []Scope
}

// StateOf returns the state of an assessed dataset.
func StateOf(a *assess.Assessment) State {
	return State{Content: a.Dataset.Content(), Figures: a.Figures(), Verdict: a.Verdict, Scopes: ScopesOf(a)}
}

// Kind is what a change concerns.
type Kind string

// The kinds, in the order in which they are listed.
const (
	Verdict   Kind = "verdict"
	Data      Kind = "data"
	Criterion Kind = "criterion"
	Text      Kind = "text"
	Figure    Kind = "figure"
)

// Kinds lists the kinds in order.
var Kinds = []Kind{Verdict, Data, Criterion, Text, Figure}

// Form says how to print a change's values.
type Form string

// The forms.
const (
	Word   Form = "word"
	Prose  Form = "prose"
	Number Form = "number"
	Rule   Form = "rule"
	Date   Form = "date"
	Image  Form = "image"
	Order  Form = "order" // the same keys in another order; no values

	Various Form = "various" // see [Condense]; no values
)

var forms = map[dataset.EntryKind]Form{
	dataset.WordEntry: Word, dataset.FormulaEntry: Word, dataset.ProseEntry: Prose, dataset.NameEntry: Prose,
	dataset.NumberEntry: Number, dataset.RuleEntry: Rule, dataset.DateEntry: Date, dataset.ImageEntry: Image,
}

// A Change is one difference. What was added has no Before, and what was removed no After.
type Change struct {
	Kind   Kind     `json:"kind"`
	Key    string   `json:"key"`
	Row    int      `json:"row,omitempty"` // in a list, where the values start, from 1
	Form   Form     `json:"form"`
	Before []string `json:"before,omitempty"`
	After  []string `json:"after,omitempty"`
	Scopes []string `json:"scopes,omitempty"` // the keys of those that have this change; nil for the whole report
}

// A Summary says how a version differs from the issued one that it supersedes.
type Summary struct {
	Supersedes string    `json:"supersedes"`
	Date       time.Time `json:"date"`
	Changes    []Change  `json:"changes"`
}

// Compare lists the differences, by kind. The entries of versions that were
// merely appended are not among them.
func Compare(before, after State) []Change {
	compare := compareWhole
	if before.Scopes != nil || after.Scopes != nil {
		compare = compareScopes
	}
	changes := compare(before, after)
	slices.SortStableFunc(changes, func(a, b Change) int { return slices.Index(Kinds, a.Kind) - slices.Index(Kinds, b.Kind) })
	return changes
}

func compareWhole(before, after State) []Change {
	return slices.Concat(compareVerdicts(before.Verdict, after.Verdict), compareContent(before.Content, after.Content), compareFigures(before.Figures, after.Figures))
}

func compareVerdicts(before, after assess.Verdict) []Change {
	if before == after {
		return nil
	}
	return []Change{{Kind: Verdict, Key: "verdict", Form: Word, Before: []string{string(before)}, After: []string{string(after)}}}
}

func compareContent(before, after []dataset.Entry) []Change {
	index := func(entries []dataset.Entry) map[string]dataset.Entry {
		byKey := make(map[string]dataset.Entry, len(entries))
		for _, e := range entries {
			byKey[e.Key] = e
		}
		return byKey
	}
	old, current := index(before), index(after)
	var changes []Change
	var oldOrder, newOrder []string
	for _, e := range after {
		previous, existed := old[e.Key]
		if existed {
			newOrder = append(newOrder, e.Key)
		}
		if previous.Value != e.Value && (existed || !ofNewVersion(e.Key, old)) {
			changes = append(changes, compareEntry(previous, e)...)
		}
	}
	for _, e := range before {
		if _, exists := current[e.Key]; exists {
			oldOrder = append(oldOrder, e.Key)
		} else {
			changes = append(changes, compareEntry(e, dataset.Entry{})...)
		}
	}
	for i := range oldOrder {
		if oldOrder[i] != newOrder[i] {
			return append(changes, Change{Kind: Text, Key: newOrder[i], Form: Order})
		}
	}
	return changes
}

func ofNewVersion(key string, old map[string]dataset.Entry) bool {
	if !strings.HasPrefix(key, "version.") {
		return false
	}
	_, existed := old[key[:strings.LastIndex(key, ".")]+".date"]
	return !existed
}

// compareEntry narrows a change in a list down to the rows that differ.
func compareEntry(before, after dataset.Entry) []Change {
	const mostSingleRows = 20
	named := after
	if after.Key == "" {
		named = before
	}
	change := Change{Kind: kindOf(named), Key: named.Key, Form: forms[named.Kind], Before: values(before), After: values(after)}
	if before.Key != "" && before.Kind != named.Kind {
		change.Form = Word
	}
	if before.Items == nil || after.Items == nil {
		return []Change{change}
	}
	old, current := before.Items, after.Items
	if len(old) == len(current) {
		var rows []Change
		for i := range old {
			if old[i] != current[i] {
				row := change
				row.Row, row.Before, row.After = i+1, old[i:i+1], current[i:i+1]
				rows = append(rows, row)
			}
		}
		if len(rows) <= mostSingleRows {
			return rows
		}
	}
	change.Row = 1
	for len(old) > 0 && len(current) > 0 && old[0] == current[0] {
		old, current, change.Row = old[1:], current[1:], change.Row+1
	}
	for len(old) > 0 && len(current) > 0 && old[len(old)-1] == current[len(current)-1] {
		old, current = old[:len(old)-1], current[:len(current)-1]
	}
	change.Before, change.After = old, current
	return []Change{change}
}

func values(e dataset.Entry) []string {
	if e.Items == nil && e.Key != "" {
		return []string{e.Value}
	}
	return e.Items
}

func kindOf(e dataset.Entry) Kind {
	table, _, _ := strings.Cut(e.Key, ".")
	switch {
	case e.Kind == dataset.RuleEntry || table == "deviation":
		return Criterion
	case table == "equipment":
		return Data
	case e.Kind == dataset.ProseEntry || e.Kind == dataset.NameEntry || e.Kind == dataset.ImageEntry,
		slices.Contains([]string{"lab", "document", "version", "outline"}, table):
		return Text
	}
	return Data
}

// minor figures follow from others that are listed, and would bury them.
var minor = []string{"nominal", "grubbs", "grubbs_critical", "shapiro_w", "shapiro_p", "sensitivity", "contribution", "share"}

func isMinor(name string) bool { return slices.Contains(minor, name[strings.LastIndex(name, ".")+1:]) }

// MainFirst orders figures for a reader: those of the studies, then those of
// their series, and last the minor ones.
func MainFirst(names []string) []string {
	rank := func(name string) int {
		switch {
		case isMinor(name):
			return 2
		case strings.HasPrefix(name, "series."):
			return 1
		}
		return 0
	}
	return slices.SortedStableFunc(slices.Values(names), func(a, b string) int { return rank(a) - rank(b) })
}

func compareFigures(before, after map[string]float64) []Change {
	all := map[string]float64{}
	maps.Copy(all, before)
	maps.Copy(all, after)
	var changes []Change
	for _, name := range slices.Sorted(maps.Keys(all)) {
		old, existed := before[name]
		current, exists := after[name]
		if (existed && exists && SameFigure(old, current)) || isMinor(name) {
			continue
		}
		change := Change{Kind: Figure, Key: name, Form: Number}
		if existed {
			change.Before = []string{strconv.FormatFloat(old, 'g', -1, 64)}
		}
		if exists {
			change.After = []string{strconv.FormatFloat(current, 'g', -1, 64)}
		}
		changes = append(changes, change)
	}
	return changes
}

// SameFigure allows for the last digits, in which processors may differ.
func SameFigure(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(math.Abs(a), math.Abs(b)) }
