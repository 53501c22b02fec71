package sheet

import (
	"strconv"
	"strings"
)

// An XLS formula is a list of tokens in reverse Polish order (MS-XLS, Ptg).
const (
	tokenShared       = 0x01
	tokenAdd          = 0x03 // the first of binaryOperators
	tokenPlus         = 0x12
	tokenMinus        = 0x13
	tokenPercent      = 0x14
	tokenParentheses  = 0x15
	tokenMissing      = 0x16
	tokenText         = 0x17
	tokenAttribute    = 0x19
	tokenError        = 0x1C
	tokenBoolean      = 0x1D
	tokenInteger      = 0x1E
	tokenNumber       = 0x1F
	tokenArray        = 0x20
	tokenFunction     = 0x21
	tokenVariadic     = 0x22
	tokenName         = 0x23
	tokenCell         = 0x24
	tokenArea         = 0x25
	tokenMemArea      = 0x26
	tokenMemError     = 0x27
	tokenMemNone      = 0x28
	tokenMemFunction  = 0x29
	tokenLostCell     = 0x2A
	tokenLostArea     = 0x2B
	tokenOffsetCell   = 0x2C
	tokenOffsetArea   = 0x2D
	tokenExternalName = 0x39
	tokenFarCell      = 0x3A
	tokenFarArea      = 0x3B
	tokenLostFarCell  = 0x3C
	tokenLostFarArea  = 0x3D
)

var binaryOperators = [...]string{"+", "-", "*", "/", "^", "&", "<", "<=", "=", ">=", ">", "<>", " ", ",", ":"}

// unspelt stands for what has no bearing on whether a formula is a summary:
// another sheet's name, an array of constants, a rare function's name.
const unspelt = "…"

// opaqueTokens have a fixed size and a fixed spelling.
var opaqueTokens = map[int]struct {
	size int
	text string
}{
	tokenMissing: {0, ""}, tokenArray: {7, "{" + unspelt + "}"}, tokenExternalName: {6, unspelt},
	tokenLostCell: {4, "#REF!"}, tokenLostArea: {8, "#REF!"}, tokenLostFarCell: {6, "#REF!"}, tokenLostFarArea: {10, "#REF!"},
}

// A speller turns tokens back into the text that an XLSX file would hold.
type speller struct {
	record
	column, row int
	names       []string
	stack       []string
	copied      int // bytes
}

// spellFormula returns the text of a cell's formula, or "" if a token is unknown,
// and the work that this took, in terms of bytes of XML.
func spellFormula(tokens []byte, column, row int, names []string) (source string, work int) {
	s := speller{record: record{data: tokens}, column: column, row: row, names: names}
	for s.more() && !s.short && s.copied <= maxUnpackedSize {
		token := s.u8()
		if token >= tokenArray { // operands come in three classes, which are spelt alike
			token = token&0x1F | 0x20
		}
		s.spell(token)
	}
	if !s.short && !s.more() {
		source = strings.Join(s.stack, ",")
	}
	return source, max(len(tokens), len(source), s.copied/16)
}

func (s *speller) push(text string) {
	s.stack = append(s.stack, text)
	s.copied += len(text)
}

// pop joins the last n operands.
func (s *speller) pop(n int, separator string) string {
	from := max(len(s.stack)-n, 0)
	text := strings.Join(s.stack[from:], separator)
	s.stack = s.stack[:from]
	return text
}

func (s *speller) spell(token int) {
	if token >= tokenAdd && token < tokenAdd+len(binaryOperators) {
		s.push(s.pop(2, binaryOperators[token-tokenAdd]))
		return
	}
	switch token {
	case tokenPlus:
		s.push("+" + s.pop(1, ""))
	case tokenMinus:
		s.push("-" + s.pop(1, ""))
	case tokenPercent:
		s.push(s.pop(1, "") + "%")
	case tokenParentheses:
		s.call("", 1)
	case tokenAttribute:
		s.attribute()
	case tokenFunction:
		f := xlsFunction(s.u16())
		s.call(f.name, f.arguments)
	case tokenVariadic:
		s.variadic(s.u8()&0x7F, s.u16())
	case tokenMemArea, tokenMemError, tokenMemNone: // hints about the tokens that follow
		s.skip(6)
	case tokenMemFunction:
		s.skip(2)
	default:
		s.push(s.operand(token))
	}
}

func (s *speller) call(name string, arguments int) { s.push(name + "(" + s.pop(arguments, ",") + ")") }

func (s *speller) variadic(arguments, function int) {
	const named = 255 // by its first argument, as are those newer than the format
	if function != named || arguments == 0 {
		s.call(xlsFunction(function).name, arguments)
		return
	}
	list := s.pop(arguments-1, ",")
	s.push(s.pop(1, "") + "(" + list + ")")
}

// attribute passes over spacing and jumps. One kind is a SUM of one argument.
func (s *speller) attribute() {
	const choose, sum = 0x04, 0x10
	switch kind, count := s.u8(), s.u16(); {
	case kind&choose != 0:
		s.skip(2 * (count + 1))
	case kind&sum != 0:
		s.call("SUM", 1)
	}
}

func (s *speller) operand(token int) string {
	switch token {
	case tokenText:
		return `"` + strings.ReplaceAll(s.text(s.u8()), `"`, `""`) + `"`
	case tokenError:
		return errorText(s.u8())
	case tokenBoolean:
		return booleanCell(s.u8() != 0).text
	case tokenInteger:
		return strconv.Itoa(s.u16())
	case tokenNumber:
		return strconv.FormatFloat(s.float(), 'G', 15, 64)
	case tokenName:
		if i := s.u32(); i >= 1 && i <= len(s.names) {
			return s.names[i-1]
		}
		return unspelt
	case tokenCell, tokenOffsetCell:
		return s.reference(s.u16(), s.u16(), token == tokenOffsetCell)
	case tokenArea, tokenOffsetArea:
		top, bottom, left, right := s.u16(), s.u16(), s.u16(), s.u16()
		return s.reference(top, left, token == tokenOffsetArea) + ":" + s.reference(bottom, right, token == tokenOffsetArea)
	case tokenFarCell, tokenFarArea:
		s.skip(2)
		return unspelt + "!" + s.operand(token-tokenFarCell+tokenCell)
	}
	opaque, known := opaqueTokens[token]
	s.skip(opaque.size)
	s.short = s.short || !known
	return opaque.text
}

// reference spells a cell. In a shared formula its relative parts are offsets,
// which wrap around the format's 65,536 rows and 256 columns.
func (s *speller) reference(row, columnAndFlags int, offset bool) string {
	const relativeColumn, relativeRow = 0x4000, 0x8000
	column, columnSign, rowSign := columnAndFlags&0xFF, "$", "$"
	if columnAndFlags&relativeColumn != 0 {
		columnSign = ""
		if offset {
			column = (column + s.column - 1) & 0xFF
		}
	}
	if columnAndFlags&relativeRow != 0 {
		rowSign = ""
		if offset {
			row = (row + s.row - 1) & 0xFFFF
		}
	}
	letters := strings.TrimSuffix(address(column+1, 1), "1")
	return columnSign + letters + rowSign + strconv.Itoa(row+1)
}
