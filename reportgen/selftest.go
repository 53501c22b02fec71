package reportgen

import (
	"bytes"
	"io/fs"
	"runtime"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdf"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/selftest"
)

// A SelfTest is evidence that this installation computes correctly.
type SelfTest struct {
	Version    string          `json:"version"`
	System     string          `json:"system"`
	Time       time.Time       `json:"time"`
	Passed     bool            `json:"passed"`
	Conclusion string          `json:"conclusion"`
	Checks     []SelfTestCheck `json:"checks"`

	run   compose.SelfTest
	words *locales.Catalogue
}

// A SelfTestCheck is one published figure against the computed one.
type SelfTestCheck struct {
	Source    string   `json:"source"`
	Figure    string   `json:"figure"`
	Expected  float64  `json:"expected"`
	Computed  *float64 `json:"computed"` // nil if it is absent
	Tolerance float64  `json:"tolerance"`
	Passed    bool     `json:"passed"`
	Error     string   `json:"error,omitempty"` // why its example could not be run
}

// RunSelfTest loads, assesses and renders built-in datasets that have published
// results, and compares those with the figures inside the PDFs. It touches no
// file. A wrong figure is no error: see Passed.
func RunSelfTest(words *locales.Catalogue) (*SelfTest, error) {
	return runSelfTest(selftest.Files, words)
}

func runSelfTest(files fs.FS, words *locales.Catalogue) (*SelfTest, error) {
	examples, err := selftest.Run(files, func(name string, content []byte) (map[string]float64, error) {
		return renderedFigures(name, content, words.Language())
	})
	if err != nil {
		return nil, err
	}
	run := compose.SelfTest{
		Software: Version, System: runtime.GOOS + "/" + runtime.GOARCH, Time: time.Now().Truncate(time.Second), Examples: examples,
	}
	failed, total := selftest.Count(examples)
	s := &SelfTest{
		Version: Version, System: run.System, Time: run.Time, Passed: failed == 0 && total > 0,
		Conclusion: words.Text(run.Conclusion()), run: run, words: words,
	}
	for _, example := range examples {
		fault := ""
		if example.Fault != nil {
			fault = words.Explain(example.Fault)
		}
		for _, c := range example.Checks {
			s.Checks = append(s.Checks, SelfTestCheck{example.Source, c.Figure, c.Expected, c.Computed, c.Tolerance, c.Passed(), fault})
		}
	}
	return s, nil
}

// renderedFigures makes a dataset's report and reads the figures back from it.
func renderedFigures(name string, content []byte, language string) (map[string]float64, error) {
	a, err := control.OpenText(name, content)
	if err != nil {
		return nil, err
	}
	report, err := a.Render(language)
	if err != nil {
		return nil, err
	}
	_, manifest, err := register.Detach(report.PDF)
	if err != nil {
		return nil, err
	}
	return manifest.Figures, nil
}

// Table words the checks as the record prints them: a row of headings, then for
// each example a row with only its source, and a row for each figure.
func (s *SelfTest) Table() [][]string {
	table := s.run.Table(s.words)
	rows := make([][]string, 1+len(table.Rows))
	for _, column := range table.Columns {
		rows[0] = append(rows[0], column.Heading.String())
	}
	for i, row := range table.Rows {
		for _, cell := range row.Cells {
			rows[i+1] = append(rows[i+1], cell.Text.String())
		}
	}
	return rows
}

// PDF makes the record for ISO/IEC 17025, clause 7.11, whatever the outcome.
func (s *SelfTest) PDF() ([]byte, error) { return pdf.Render(s.run.Record(s.words)) }

// Save writes the record. It replaces no file but an earlier, unsigned record.
// Of the options it uses Root.
func (s *SelfTest) Save(path string, options Options) error {
	record, err := s.PDF()
	if err != nil {
		return err
	}
	d := options.disk()
	old, err := d.Read(path)
	if err == nil && bytes.HasPrefix(old, []byte("%PDF-")) && bytes.Contains(old, []byte(">"+compose.SelfTestKeyword+"<")) && !control.IsSigned(old) {
		return d.Replace(path, record)
	}
	return d.Create(path, record, disk.Shared)
}
