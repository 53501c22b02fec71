package sheet

import (
	"bytes"
	"encoding/xml"
	"io"
	"strings"
)

// An odsBook is an OpenDocument spreadsheet (ODF 1.3). All its sheets are in one
// part, which is unpacked once so that each can be read without the others.
type odsBook struct {
	*archive
	calendar
	content []byte
	hiding  map[string]bool // the table styles that hide a sheet
	sheets  []worksheet
}

func openODS(a *archive) ([]worksheet, error) {
	const name = "/content.xml"
	if err := refuseEncrypted(a); err != nil {
		return nil, err
	}
	if a.parts[name] == nil {
		return nil, unknownFormat()
	}
	source, err := a.open(name)
	if err != nil {
		return nil, err
	}
	var content bytes.Buffer
	content.Grow(int(a.parts[name].UncompressedSize64) + bytes.MinRead)
	if _, err := io.Copy(&content, source); err != nil {
		return nil, damaged()
	}
	w := &odsBook{archive: a, content: content.Bytes(), hiding: make(map[string]bool)}
	if err := w.readSheetList(); err != nil {
		return nil, err
	}
	if len(w.sheets) == 0 { // a text or a drawing
		return nil, unknownFormat()
	}
	return w.sheets, nil
}

func refuseEncrypted(a *archive) error {
	const manifest = "/meta-inf/manifest.xml"
	if a.parts[manifest] == nil {
		return nil
	}
	return a.elements(manifest, func(_ *part, e xml.StartElement) error {
		if e.Name.Local == "encryption-data" {
			return hasPassword()
		}
		return nil
	})
}

func (w *odsBook) readSheetList() error {
	style := ""
	return elements(bytes.NewReader(w.content), func(p *part, e xml.StartElement) error {
		switch e.Name.Local {
		case "style":
			style = attribute(e, "name")
		case "table-properties":
			if attribute(e, "display") == "false" {
				w.hiding[style] = true
			}
		case "spreadsheet":
			return p.children(func(e xml.StartElement) error { return w.readListed(p, e) })
		}
		if len(w.hiding) > maxCells {
			return tooComplex()
		}
		return nil
	})
}

func (w *odsBook) readListed(p *part, e xml.StartElement) error {
	switch e.Name.Local {
	case "calculation-settings":
		return nil // for its null-date
	case "null-date":
		w.from1904 = strings.HasPrefix(attribute(e, "date-value"), "1904")
	case "table":
		return w.addSheet(p, e)
	}
	return p.skip() // tracked changes and links hold cells too
}

func (w *odsBook) addSheet(p *part, e xml.StartElement) error {
	// No "<" can stand inside a tag.
	start := bytes.LastIndexByte(w.content[:p.decoder.InputOffset()], '<')
	if err := p.skip(); err != nil {
		return err
	}
	name, table := normalised(attribute(e, "name")), w.content[start:p.decoder.InputOffset()]
	if strings.HasPrefix(name, "'") && strings.Contains(name, "'#") { // the copy of a sheet that formulas link to
		return nil
	}
	if len(w.sheets) == maxSheets {
		return tooManySheets()
	}
	w.sheets = append(w.sheets, w.sheet(name, w.hiding[attribute(e, "style-name")], &w.calendar, func(g *grid) error {
		return elements(bytes.NewReader(table), (&odsSheet{odsBook: w, grid: g, next: 1}).readElement)
	}))
	return nil
}
