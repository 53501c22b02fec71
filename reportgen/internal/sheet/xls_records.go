package sheet

import (
	"encoding/binary"
	"math"
	"unicode/utf16"
)

// The kinds of record that are read (MS-XLS 2.3).
const (
	recordFormula       = 0x0006
	recordEOF           = 0x000A
	recordName          = 0x0018
	recordDate1904      = 0x0022
	recordFilePass      = 0x002F
	recordContinue      = 0x003C
	recordUncalced      = 0x005E
	recordBoundSheet    = 0x0085
	recordMulRK         = 0x00BD
	recordRichLabel     = 0x00D6
	recordXF            = 0x00E0
	recordMergeCells    = 0x00E5
	recordSST           = 0x00FC
	recordLabelSST      = 0x00FD
	recordRecalcID      = 0x01C1
	recordNumber        = 0x0203
	recordLabel         = 0x0204
	recordBoolErr       = 0x0205
	recordString        = 0x0207
	recordRow           = 0x0208
	recordArray         = 0x0221
	recordTable         = 0x0236
	recordRK            = 0x027E
	recordFormat        = 0x041E
	recordSharedFormula = 0x04BC
	recordBOF           = 0x0809
)

// A record reads the fields of a BIFF record and of the CONTINUE records that
// extend it. Past their end it gives zeros, and is marked as short.
type record struct {
	kind  int
	data  []byte // not yet read
	after []byte // the rest of the stream
	short bool
}

// firstRecord returns the record that a stream starts with.
func firstRecord(stream []byte) record {
	if len(stream) < 4 {
		return record{short: true}
	}
	end := 4 + int(binary.LittleEndian.Uint16(stream[2:]))
	if end > len(stream) {
		return record{short: true}
	}
	return record{kind: int(binary.LittleEndian.Uint16(stream)), data: stream[4:end], after: stream[end:]}
}

// eachRecord visits the records from a BOF to its EOF, but not those of a chart
// within them, which keeps copies of the values that it draws.
func eachRecord(stream []byte, visit func(*record) error) error {
	r := firstRecord(stream)
	if r.kind != recordBOF {
		return damaged()
	}
	for depth := 1; depth > 0; {
		switch r = firstRecord(r.after); {
		case r.kind == recordBOF:
			depth++
		case r.kind == recordEOF:
			depth--
		case depth == 1:
			if err := visit(&r); err != nil {
				return err
			}
		}
		if r.short {
			return damaged()
		}
	}
	return nil
}

// more reports whether anything is left to read, and moves on to it.
func (r *record) more() bool {
	for len(r.data) == 0 {
		next := firstRecord(r.after)
		if next.kind != recordContinue {
			return false
		}
		r.data, r.after = next.data, next.after
	}
	return true
}

func (r *record) skip(size int) {
	for size > 0 && r.more() {
		n := min(size, len(r.data))
		r.data, size = r.data[n:], size-n
	}
	r.short = r.short || size != 0
}

func (r *record) unsigned(size int) (v uint64) {
	for i := range size {
		if !r.more() {
			r.short = true
			return 0
		}
		v |= uint64(r.data[0]) << (8 * i)
		r.data = r.data[1:]
	}
	return v
}

func (r *record) u8() int        { return int(r.unsigned(1)) }
func (r *record) u16() int       { return int(r.unsigned(2)) }
func (r *record) u32() int       { return int(min(r.unsigned(4), math.MaxInt32)) }
func (r *record) float() float64 { return math.Float64frombits(r.unsigned(8)) }

// rk reads a number packed in 30 bits: an integer or the top of a double, either
// of which may count hundredths (MS-XLS, RkNumber).
func (r *record) rk() float64 {
	packed := uint32(r.unsigned(4))
	v := math.Float64frombits(uint64(packed&^3) << 32)
	if packed&2 != 0 {
		v = float64(int32(packed) >> 2)
	}
	if packed&1 != 0 {
		v /= 100
	}
	return v
}

// text reads a string of a number of characters, from its flags on (MS-XLS,
// XLUnicodeRichExtendedString). They take one byte each or two, and each
// CONTINUE record that starts among them says anew which.
func (r *record) text(length int) string {
	const wide, phonetic, rich = 1, 4, 8
	if length == 0 && len(r.data) == 0 && r.kind != recordSST { // some programs omit the flags of ""
		return ""
	}
	flags, trailer := r.u8(), 0
	if flags&rich != 0 {
		trailer = 4 * r.u16()
	}
	if flags&phonetic != 0 {
		trailer += r.u32()
	}
	units := make([]uint16, 0, min(length, len(r.data)))
	for len(units) < length && !r.short {
		if len(r.data) == 0 {
			flags = r.u8()
			continue
		}
		units = append(units, uint16(r.unsigned(1+flags&wide)))
	}
	r.skip(trailer)
	return string(utf16.Decode(units))
}
