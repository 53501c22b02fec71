package sheet

import (
	"encoding/xml"
	"strconv"
	"strings"
)

// An xlsxSheet fills a grid from a worksheet's XML.
type xlsxSheet struct {
	*xlsxBook
	grid   *grid
	row    row
	column int
	shared map[string]*formula // by the index of a shared formula
}

// A storedCell is a <c> element.
type storedCell struct {
	kind, value string
	style       int
	hasValue    bool
	hasFormula  bool
	source      string // of the formula; only the first of the cells that share one has it
	sharedIndex string
}

func (w *xlsxBook) read(g *grid, name string) error {
	r := xlsxSheet{xlsxBook: w, grid: g, shared: make(map[string]*formula)}
	return w.elements(name, func(p *part, e xml.StartElement) error {
		switch e.Name.Local {
		case "sheetData":
			return p.children(func(e xml.StartElement) error { return r.readRow(p, e) })
		case "mergeCell":
			if a, ok := parseArea(attribute(e, "ref")); ok {
				noteMerged(g, a)
			}
		}
		return nil
	})
}

func (r *xlsxSheet) readRow(p *part, e xml.StartElement) error {
	number := r.row.number + 1
	if given := attribute(e, "r"); given != "" {
		_, number, _ = parseAddress(given)
	}
	if e.Name.Local != "row" || number <= r.row.number {
		return damaged()
	}
	r.row = row{number: number, line: number, hidden: isTrue(attribute(e, "hidden"))}
	r.column = 0
	err := p.children(func(e xml.StartElement) error {
		if e.Name.Local != "c" {
			return nil
		}
		return r.readCell(p, e)
	})
	r.grid.finish(r.row)
	return err
}

func (r *xlsxSheet) readCell(p *part, e xml.StartElement) error {
	column, number := r.column+1, r.row.number
	if given := attribute(e, "r"); given != "" {
		column, number, _ = parseAddress(given)
	}
	if column <= r.column || number != r.row.number {
		return damaged()
	}
	r.column = column
	stored, err := p.storedCell(e)
	if err != nil {
		return err
	}
	c, err := r.interpret(stored)
	if err != nil {
		return err
	}
	c.column, c.formula = column, r.formulaOf(stored)
	return r.grid.put(&r.row, c)
}

func (p *part) storedCell(e xml.StartElement) (storedCell, error) {
	s := storedCell{kind: attribute(e, "t")}
	if style := attribute(e, "s"); style != "" {
		s.style, _ = strconv.Atoi(style)
	}
	err := p.children(func(e xml.StartElement) (err error) {
		switch e.Name.Local {
		case "v":
			s.value, err = p.text()
			s.hasValue = s.value != "" || s.kind == "str" // a formula may well give ""
		case "is":
			s.value, err = p.richText()
			s.hasValue = true
		case "f":
			s.hasFormula, s.sharedIndex = true, attribute(e, "si")
			s.source, err = p.text()
		}
		return err
	})
	return s, err
}

func (r *xlsxSheet) interpret(s storedCell) (cell, error) {
	if placeholder := r.pending && s.hasFormula && s.value == "0"; placeholder || !s.hasValue {
		if s.hasFormula {
			return cell{kind: uncomputed, text: "=" + s.source}, nil
		}
		return cell{}, nil
	}
	switch s.kind {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(s.value))
		if err != nil || i < 0 || i >= len(r.texts) {
			return cell{}, damaged()
		}
		return textCell(r.texts[i]), nil
	case "str", "inlineStr", "d":
		return textCell(unescape(s.value)), nil
	case "e":
		return cell{kind: errorValue, text: s.value}, nil
	case "b":
		return booleanCell(isTrue(s.value)), nil
	}
	return r.parsedCell(s.value, styleAt(r.formats, s.style)), nil
}

func (r *xlsxSheet) formulaOf(s storedCell) *formula {
	if s.source == "" {
		return r.shared[s.sharedIndex]
	}
	f := formulaOverRowsAbove(s.source, r.column, r.row.number)
	if f != nil && s.sharedIndex != "" && len(r.shared) < maxCells {
		r.shared[s.sharedIndex] = f
	}
	return f
}
