package dataset

import (
	"slices"
	"strings"
)

// A Measure says in what a figure or a key is expressed.
type Measure int

// The measures.
const (
	Plain  Measure = iota // a count, a statistic, or in a unit that the report does not know
	InUnit                // that of its table
	InPercent
)

// A Figure describes a number that a kind of table computes.
type Figure struct {
	Name    string
	Measure Measure
	Signed  bool // a deviation, whose best value is 0 and whose sign gives only its direction
}

func figures(m Measure, names string) []Figure {
	var list []Figure
	for name := range strings.FieldsSeq(names) {
		list = append(list, Figure{Name: name, Measure: m})
	}
	return list
}

func plain(names string) []Figure     { return figures(Plain, names) }
func inUnit(names string) []Figure    { return figures(InUnit, names) }
func inPercent(names string) []Figure { return figures(InPercent, names) }

func signed(list []Figure) []Figure {
	for i := range list {
		list[i].Signed = true
	}
	return list
}

// Figures lists the figures of a kind of table, such as "precision". The kind
// of a budget's input is "input", or its [Table.Kind].
func Figures(kind string) []string { return slices.Clone(kindNamed(kind).figures) }

// FigureOf describes one of a kind's [Figures], or one that its criteria judge
// case by case. Of any other name it returns the zero Figure.
func FigureOf(kind, name string) Figure { return kindNamed(kind).described[name] }
