package sheet

import (
	"encoding/xml"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

type xlsxBook struct {
	*archive
	sheets   []worksheet
	texts    []string      // the shared strings
	formats  []numberStyle // by style index
	from1904 bool
	pending  bool // a program wrote it and left the calculating to Excel
}

func openXLSX(content []byte) ([]worksheet, error) {
	a, err := openArchive(content)
	if err != nil {
		return nil, err
	}
	main, err := a.mainPart()
	if err != nil {
		return nil, err
	}
	related, err := a.relationships(main)
	if err != nil {
		return nil, err
	}
	w := &xlsxBook{archive: a}
	if err := w.readSheetList(main, related); err != nil {
		return nil, err
	}
	if part := targetOf(related, "sharedStrings"); a.parts[part] != nil {
		if err := w.readTexts(part); err != nil {
			return nil, err
		}
	}
	if part := targetOf(related, "styles"); part != "" {
		err = w.readFormats(part)
	}
	return w.sheets, err
}

func (a *archive) mainPart() (string, error) {
	if a.parts["/_rels/.rels"] == nil {
		if a.parts["/content.xml"] != nil {
			return "", locales.Msg("sheet.open_document")
		}
		return "", locales.Msg("sheet.unknown_format")
	}
	related, err := a.relationships("/")
	main := targetOf(related, "officeDocument")
	if err == nil && (!strings.HasSuffix(main, ".xml") || !strings.HasPrefix(main, "/xl/")) {
		err = locales.Msg("sheet.unknown_format") // .xlsb, or a Word document
	}
	return main, err
}

func (w *xlsxBook) readSheetList(main string, related map[string]relationship) error {
	return w.elements(main, func(_ *part, e xml.StartElement) error {
		switch e.Name.Local {
		case "workbookPr": // Excel repeats the element, in an extension, without the attribute
			w.from1904 = w.from1904 || isTrue(attribute(e, "date1904"))
		case "calcPr":
			w.pending = isTrue(attribute(e, "fullCalcOnLoad"))
		case "sheet":
			if r := related[attribute(e, "id")]; r.kind == "worksheet" {
				state := attribute(e, "state")
				w.sheets = append(w.sheets, w.sheet(unescape(attribute(e, "name")), r.target, state != "" && state != "visible"))
			}
		}
		if len(w.sheets) > maxSheets {
			return tooManySheets()
		}
		return nil
	})
}

// sheet counts its part against the unpacked size once, however often it is read.
func (w *xlsxBook) sheet(name, part string, hidden bool) worksheet {
	var counted uint64
	return worksheet{name: name, hidden: hidden, read: func(window area) (*grid, error) {
		w.unpacked -= counted
		before := w.unpacked
		g, err := w.read(&grid{sheet: name, window: window}, part)
		counted = w.unpacked - before
		return g, err
	}}
}

func (w *xlsxBook) readTexts(name string) error {
	return w.elements(name, func(p *part, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		if len(w.texts) == maxCells {
			return locales.Msg("sheet.too_complex")
		}
		text, err := p.richText()
		w.texts = append(w.texts, text)
		return err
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
	"_x0009_", "\t", "_x005F_", "_", "_x005f_", "_", "\r\n", "\n")

// unescape gives a workbook's text the form that typed.Decode gives a file's.
func unescape(text string) string { return typed.Trim(norm.NFC.String(escapes.Replace(text))) }
