package sheet

import (
	"slices"

	"github.com/ifv/ifv/locales"
)

// An xlsBook is an Excel 97-2003 workbook (MS-XLS, or BIFF8): a run of records
// for the whole book, and then one for each sheet.
type xlsBook struct {
	calendar
	tabs       []xlsTab
	texts      []string // the shared strings
	names      []string // defined names, among them those of functions newer than the format
	codes      map[int]numberStyle
	formatIDs  []int         // by style index
	formats    []numberStyle // likewise
	calculated bool          // by a program that left its mark
}

type xlsTab struct {
	name   string
	start  int // in the stream
	hidden bool
}

func openXLS(content []byte) (sheets []worksheet, err error) {
	stream := content
	if isCompoundFile(content) {
		if stream, err = workbookStream(content); err != nil {
			return nil, err
		}
	}
	const biff8 = 0x0600
	if !isBareBIFF(stream) {
		return nil, damaged()
	}
	if first := firstRecord(stream); first.kind != recordBOF || first.u16() != biff8 {
		return nil, locales.Msg("sheet.legacy_xls")
	}
	w := &xlsBook{codes: make(map[int]numberStyle)}
	if err := eachRecord(stream, w.readGlobal); err != nil {
		return nil, err
	}
	for _, id := range w.formatIDs {
		style, ok := w.codes[id]
		if !ok {
			style = builtInStyle(id)
		}
		w.formats = append(w.formats, style)
	}
	return w.sheets(stream)
}

func (w *xlsBook) readGlobal(r *record) error {
	switch r.kind {
	case recordFilePass:
		return hasPassword()
	case recordDate1904:
		w.from1904 = r.u16() != 0
	case recordRecalcID:
		w.calculated = true
	case recordFormat:
		id := r.u16()
		w.codes[id] = styleOfCode(r.text(r.u16()))
	case recordXF:
		r.skip(2) // the font
		w.formatIDs = append(w.formatIDs, r.u16())
	case recordName:
		r.skip(3)
		length := r.u8()
		r.skip(10)
		w.names = append(w.names, r.text(length))
	case recordBoundSheet:
		start, hidden, ofCells := r.u32(), r.u8()&3 != 0, r.u8() == 0
		if ofCells {
			w.tabs = append(w.tabs, xlsTab{normalised(r.text(r.u8())), start, hidden})
		}
	case recordSST:
		r.skip(4) // how often they are used
		for n := r.u32(); n > 0 && r.more() && len(w.texts) <= maxCells; n-- {
			w.texts = append(w.texts, normalised(r.text(r.u16())))
		}
	}
	switch {
	case len(w.tabs) > maxSheets:
		return tooManySheets()
	case max(len(w.texts), len(w.formatIDs), len(w.names)) > maxCells:
		return tooComplex()
	}
	return nil
}

// sheets ends each sheet where the next starts, so that no record is read for two.
func (w *xlsBook) sheets(stream []byte) (sheets []worksheet, err error) {
	starts := []int{len(stream)}
	for _, tab := range w.tabs {
		if tab.start >= len(stream) || slices.Contains(starts, tab.start) {
			return nil, damaged()
		}
		starts = append(starts, tab.start)
	}
	slices.Sort(starts)
	total := &allowance{}
	for _, tab := range w.tabs {
		records := stream[tab.start:starts[slices.Index(starts, tab.start)+1]]
		sheets = append(sheets, total.sheet(tab.name, tab.hidden, &w.calendar, func(g *grid) error {
			return (&xlsSheet{xlsBook: w, allowance: total, grid: g}).read(records)
		}))
	}
	return sheets, nil
}
