package starter

import (
	"slices"
	"sync"

	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

// An inventory is what the starters hold, read from their templates.
type inventory struct {
	samples [][]float64 // each list of invented measurements
	texts   []string    // the ids of the texts that a report prints
}

// contents panics on a faulty template, since those are part of the program.
var contents = sync.OnceValue(func() inventory {
	var all inventory
	text := func(id string) string {
		if !slices.Contains(all.texts, id) {
			all.texts = append(all.texts, id)
		}
		return `""`
	}
	for _, method := range Methods() {
		filled, err := Start{Method: method}.fill(text, func(string) string { return "" })
		if err != nil {
			panic(err)
		}
		file, err := tomlfile.Parse(method, []byte(filled), "")
		if err != nil {
			panic(err)
		}
		all.addSamples(file.Root)
	}
	return all
})

// addSamples leaves out what an honest laboratory may well share with a starter:
// the round standards of a calibration, and single numbers.
func (all *inventory) addSamples(n *tomlfile.Node) {
	switch {
	case n.Kind == tomlfile.Table:
		for _, child := range n.Children {
			all.addSamples(child)
		}
	case n.Key != "x":
		if list := numbersIn(n); len(list) > 2 {
			all.samples = append(all.samples, list)
		}
	}
}

func numbersIn(n *tomlfile.Node) []float64 {
	if n.Kind == tomlfile.Number {
		return []float64{n.Number}
	}
	var numbers []float64
	for _, child := range n.Children {
		numbers = append(numbers, numbersIn(child)...)
	}
	return numbers
}
