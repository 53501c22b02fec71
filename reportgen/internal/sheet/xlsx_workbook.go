package sheet

import (
	"cmp"
	"encoding/xml"
	"path"
	"strconv"
	"strings"
)

// An xlsxBook is an Office Open XML workbook (ECMA-376), transitional or strict.
type xlsxBook struct {
	*archive
	calendar
	sheets  []worksheet
	texts   []string      // the shared strings
	formats []numberStyle // by style index
	pending bool          // a program wrote it and left the calculating to Excel
}

func openXLSX(a *archive) ([]worksheet, error) {
	related, err := a.relationships("/")
	if err != nil {
		return nil, err
	}
	main := targetOf(related, "officedocument")
	if main == "" || path.Ext(main) == ".bin" { // .xlsb
		return nil, unknownFormat()
	}
	related, unrelated := a.relationships(main)
	w := &xlsxBook{archive: a}
	if err := cmp.Or(w.readSheetList(main, related), unrelated); err != nil {
		return nil, err
	}
	if part := targetOf(related, "sharedstrings"); a.parts[part] != nil {
		if err := w.readTexts(part); err != nil {
			return nil, err
		}
	}
	if part := targetOf(related, "styles"); part != "" {
		err = w.readFormats(part)
	}
	return w.sheets, err
}

func (w *xlsxBook) readSheetList(main string, related map[string]relationship) error {
	return w.elements(main, func(p *part, e xml.StartElement) error {
		if p.depth == 1 && e.Name.Local != "workbook" { // a Word document
			return unknownFormat()
		}
		switch e.Name.Local {
		case "workbookPr": // Excel repeats the element, in an extension, without the attribute
			w.from1904 = w.from1904 || isTrue(attribute(e, "date1904"))
		case "calcPr":
			w.pending = isTrue(attribute(e, "fullCalcOnLoad"))
		case "sheet":
			if r := related[attribute(e, "id")]; r.kind == "worksheet" {
				state := attribute(e, "state")
				w.sheets = append(w.sheets, w.sheet(unescape(attribute(e, "name")), state != "" && state != "visible", &w.calendar,
					func(g *grid) error { return w.read(g, r.target) }))
			}
		}
		if len(w.sheets) > maxSheets {
			return tooManySheets()
		}
		return nil
	})
}

func (w *xlsxBook) readTexts(name string) error {
	return w.elements(name, func(p *part, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		if len(w.texts) == maxCells {
			return tooComplex()
		}
		text, err := p.richText()
		w.texts = append(w.texts, text)
		return err
	})
}

func (w *xlsxBook) readFormats(name string) error {
	custom := make(map[string]numberStyle)
	return w.elements(name, func(p *part, list xml.StartElement) error {
		if list.Name.Local != "numFmts" && list.Name.Local != "cellXfs" {
			return nil
		}
		return p.children(func(e xml.StartElement) error {
			switch id := attribute(e, "numFmtId"); e.Name.Local {
			case "numFmt":
				custom[id] = styleOfCode(attribute(e, "formatCode"))
			case "xf":
				style, ok := custom[id]
				if !ok {
					n, _ := strconv.Atoi(id)
					style = builtInStyle(n)
				}
				w.formats = append(w.formats, style)
			}
			if len(custom)+len(w.formats) > maxCells {
				return tooComplex()
			}
			return nil
		})
	})
}

// richText joins the runs of a string, without their phonetic guides.
func (p *part) richText() (string, error) {
	var whole strings.Builder
	err := p.children(func(e xml.StartElement) error {
		if e.Name.Local != "t" && e.Name.Local != "rPh" {
			return nil
		}
		text, err := p.text()
		if e.Name.Local == "t" {
			whole.WriteString(text)
		}
		return err
	})
	return unescape(whole.String()), err
}

var escapes = strings.NewReplacer("_x000D_\n", "\n", "_x000D_", "\n", "_x000d_", "\n", "_x000A_", "\n", "_x000a_", "\n",
	"_x0009_", "\t", "_x005F_", "_", "_x005f_", "_")

func unescape(text string) string { return normalised(escapes.Replace(text)) }
