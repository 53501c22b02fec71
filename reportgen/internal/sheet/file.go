package sheet

import "slices"

// A file is an open workbook or a decoded text, with the grids parsed from it.
type file struct {
	reader  *Reader
	content []byte
	err     error // why it cannot be read at all
	book    *workbook
	text    *delimitedText
	grids   map[gridKey]parsed
	longest int // the most rows of any of its grids
}

type gridKey struct {
	source any // a sheet's index, or a dialect
	window area
}

type parsed struct {
	grid *grid
	err  error
}

func (r *Reader) open(request Request) *file {
	if r.files == nil || r.cells > maxKeptCells {
		r.files, r.cells = make(map[string]*file), 0
	}
	if f := r.files[request.File]; f != nil && isSameSlice(f.content, request.Content) {
		return f
	}
	f := &file{reader: r, content: request.Content, grids: make(map[gridKey]parsed)}
	switch {
	case len(f.content) > MaxFileSize:
		f.err = tooLargeFile()
	case isWorkbook(f.content):
		f.book, f.err = openWorkbook(f.content)
	default:
		f.text, f.err = decodeDelimited(request)
	}
	r.files[request.File] = f
	return f
}

func isSameSlice(a, b []byte) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

// grid parses a source whole, once. Only if that fails does the window matter,
// since it may leave out a stray cell that lies past the limits.
func (f *file) grid(source any, window area, parse func(area) (*grid, error)) (*grid, error) {
	var p parsed
	for _, w := range slices.Compact([]area{everywhere, window}) {
		var known bool
		if p, known = f.grids[gridKey{source, w}]; !known {
			p.grid, p.err = parse(w)
			f.keep(gridKey{source, w}, p)
		}
		if p.err == nil {
			return p.grid, nil
		}
	}
	return nil, p.err
}

func (f *file) keep(key gridKey, p parsed) {
	if p.err != nil {
		f.grids[key] = parsed{err: p.err}
		return
	}
	f.longest = max(f.longest, len(p.grid.rows))
	if f.reader.cells <= maxKeptCells {
		f.grids[key], f.reader.cells = p, f.reader.cells+p.grid.cells
	}
}

// canTurn reports whether the file is short enough for its data to run across.
func (f *file) canTurn() bool { return f.err == nil && f.longest <= maxColumns }
