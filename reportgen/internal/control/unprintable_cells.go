package control

import (
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/pdf"
)

// unprintableFindings names each character of a spreadsheet that the font lacks, at its first cell.
func (d *Dataset) unprintableFindings() (findings []assess.Finding) {
	const mostReported = 20
	reported := map[rune]bool{}
	for _, text := range d.sheetTexts() {
		for _, u := range pdf.Lacking(text.Text) {
			if !reported[u.Rune] && len(findings) < mostReported {
				reported[u.Rune], findings = true, append(findings, assess.Finding{
					Code: "unprintable", Severity: assess.Error, At: text.At,
					Message: locales.Msg("finding.at_cell").Text("Cell", text.Cell).Nested("Finding", u.Message()),
				})
			}
		}
	}
	for _, m := range d.data.Analytes { // whose names may come from a sheet too
		for _, u := range pdf.Lacking(m.Caption()) {
			if !reported[u.Rune] && len(findings) < mostReported {
				reported[u.Rune], findings = true, append(findings, assess.Finding{
					Code: "unprintable", Severity: assess.Error, At: m.At,
					Message: locales.Msg("dataset.in_scopes").Nested("Fault", u.Message()).Text("Scopes", m.Caption()),
				})
			}
		}
	}
	return findings
}

// cellWith finds the first cell of a spreadsheet that brings a character into the report.
func (d *Dataset) cellWith(r rune) (dataset.SheetText, bool) {
	for _, text := range d.sheetTexts() {
		if strings.ContainsRune(text.Text, r) {
			return text, true
		}
	}
	return dataset.SheetText{}, false
}

func (d *Dataset) sheetTexts() (texts []dataset.SheetText) {
	for _, part := range d.data.Parts() {
		for _, use := range part.SheetUses() {
			texts = append(texts, use.Sheet.Texts...)
		}
	}
	return texts
}
