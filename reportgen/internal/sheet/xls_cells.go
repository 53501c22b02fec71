package sheet

import (
	"maps"
	"math"
	"slices"
)

// An xlsSheet fills a grid from a sheet's records, which may come in any order.
type xlsSheet struct {
	*xlsBook
	*allowance
	grid    *grid
	rows    map[int]*row
	merged  []area
	shared  map[[2]int][]byte // the tokens of shared and array formulas, by their first cell
	pending bool              // a program wrote it and left the calculating to Excel
}

func (s *xlsSheet) read(records []byte) (err error) {
	s.rows, s.shared = make(map[int]*row), make(map[[2]int][]byte)
	if s.pending, err = s.awaitsCalculation(records); err != nil {
		return err
	}
	if err := eachRecord(records, s.readRecord); err != nil {
		return err
	}
	for _, number := range slices.Sorted(maps.Keys(s.rows)) {
		r := s.rows[number]
		slices.SortFunc(r.cells, func(a, b cell) int { return a.column - b.column })
		for i := 1; i < len(r.cells); i++ {
			if r.cells[i].column == r.cells[i-1].column {
				return damaged()
			}
		}
		s.grid.finish(*r)
	}
	for _, a := range s.merged {
		noteMerged(s.grid, a)
	}
	return nil
}

// A formula's result is a double, or else has these top bits and its type in the lowest byte.
const (
	notANumber                                       = 0xFFFF
	textResult, booleanResult, errorResult, noResult = 0, 1, 2, 3
)

// isPlaceholder knows the results that libraries write for want of one: 0 and "".
func isPlaceholder(result uint64) bool {
	return result == 0 || result>>48 == notANumber && byte(result) == noResult
}

// awaitsCalculation reports whether placeholders stand for the results of
// formulas, which in this format must always have one.
func (s *xlsSheet) awaitsCalculation(records []byte) (bool, error) {
	calculated := s.calculated
	flagged := false
	err := eachRecord(records, func(r *record) error {
		switch r.kind {
		case recordUncalced:
			flagged = true
		case recordFormula:
			r.skip(6)
			calculated = calculated || !isPlaceholder(r.unsigned(8))
		}
		return nil
	})
	return flagged || !calculated, err
}

func (s *xlsSheet) row(number int) *row {
	if s.rows[number] == nil {
		s.rows[number] = &row{number: number, line: number}
	}
	return s.rows[number]
}

func (s *xlsSheet) readRecord(r *record) error {
	switch r.kind {
	case recordRow:
		const zeroHeight = 0x20
		number := r.u16() + 1
		r.skip(10)
		s.row(number).hidden = r.u8()&zeroHeight != 0
	case recordMergeCells:
		for n := r.u16(); n > 0 && !r.short; n-- {
			s.merged = append(s.merged, area{top: r.u16() + 1, bottom: r.u16() + 1, left: r.u16() + 1, right: r.u16() + 1})
		}
		if len(s.merged) > maxCells {
			return tooComplex()
		}
	case recordMulRK:
		const size = 6 // of a style and a number; the last column's index ends the record
		for number, column := r.u16()+1, r.u16()+1; len(r.data) >= size; column++ {
			style := styleAt(s.formats, r.u16())
			if err := s.put(number, column, s.numberCell(r.rk(), style)); err != nil {
				return err
			}
		}
	case recordNumber, recordRK, recordLabelSST, recordLabel, recordRichLabel, recordBoolErr, recordFormula:
		number, column, style := r.u16()+1, r.u16()+1, styleAt(s.formats, r.u16())
		c, err := s.readCell(r, number, column, style)
		if err != nil {
			return err
		}
		return s.put(number, column, c)
	}
	return nil
}

func (s *xlsSheet) put(number, column int, c cell) error {
	c.column = column
	return s.grid.put(s.row(number), c)
}

func (s *xlsSheet) readCell(r *record, number, column int, style numberStyle) (cell, error) {
	switch r.kind {
	case recordNumber:
		return s.numberCell(r.float(), style), nil
	case recordRK:
		return s.numberCell(r.rk(), style), nil
	case recordLabelSST:
		if i := r.u32(); i < len(s.texts) {
			return textCell(s.texts[i]), nil
		}
		return cell{}, damaged()
	case recordBoolErr:
		value, isError := r.u8(), r.u8() != 0
		if isError {
			return cell{kind: errorValue, text: errorText(value)}, nil
		}
		return booleanCell(value != 0), nil
	case recordFormula:
		return s.readFormula(r, number, column, style)
	}
	return textCell(normalised(r.text(r.u16()))), nil
}

func (s *xlsSheet) readFormula(r *record, number, column int, style numberStyle) (c cell, err error) {
	result := r.unsigned(8)
	r.skip(6)
	tokens, next := r.tokens(), r.following()
	if first := (record{data: tokens}); first.u8() == tokenShared {
		key := [2]int{first.u16(), first.u16()}
		if header := map[int]int{recordSharedFormula: 8, recordArray: 12}[next.kind]; header > 0 {
			next.skip(header)
			s.shared[key] = next.tokens()
		}
		tokens = s.shared[key]
	}
	if next.kind == recordSharedFormula || next.kind == recordArray || next.kind == recordTable {
		next = next.following()
	}
	source, work := spellFormula(tokens, column, number, s.names)
	switch value := int(byte(result >> 16)); {
	case s.pending && isPlaceholder(result):
		c = cell{kind: uncomputed, text: "=" + source}
	case result>>48 != notANumber:
		c = s.numberCell(math.Float64frombits(result), style)
	case byte(result) == booleanResult:
		c = booleanCell(value != 0)
	case byte(result) == errorResult:
		c = cell{kind: errorValue, text: errorText(value)}
	case byte(result) == textResult && next.kind == recordString:
		c = textCell(normalised(next.text(next.u16())))
		r.short = r.short || next.short
	case byte(result) != noResult:
		c = cell{kind: uncomputed, text: "=" + source}
	}
	c.formula = formulaOverRowsAbove(source, column, number)
	return c, s.spend(uint64(work))
}

// following returns the record after this one and its continuations.
func (r *record) following() record {
	next := firstRecord(r.after)
	for next.kind == recordContinue {
		next = firstRecord(next.after)
	}
	return next
}

func (r *record) tokens() []byte {
	size := r.u16()
	return r.data[:min(size, len(r.data))]
}

var errorTexts = map[int]string{0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!"}

func errorText(code int) string {
	if text, ok := errorTexts[code]; ok {
		return text
	}
	return "#N/A"
}
