package reportgen

import (
	"strconv"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/sheet"
)

// An Inspection says what a spreadsheet holds. Its JSON is that of
// `ifv inspect --json`, and no slice of it is nil.
type Inspection struct {
	File   string           `json:"file"`
	Sheets []InspectedSheet `json:"sheets"` // a text file has one, without a name
}

// An InspectedSheet lists the tables that were found on a sheet.
type InspectedSheet struct {
	Name     string           `json:"name"`
	Hidden   bool             `json:"hidden"`
	Tables   []InspectedTable `json:"tables"`
	Problems []Problem        `json:"problems,omitempty"` // why the sheet cannot be read
}

// An InspectedTable has either a Series, or the Problems that stand in its way.
type InspectedTable struct {
	Range    string            `json:"range"`
	Across   bool              `json:"across"`
	Header   bool              `json:"header"`
	Rows     int               `json:"rows"` // that have a result, summaries too
	Columns  []InspectedColumn `json:"columns"`
	Series   string            `json:"series,omitempty"` // a [series] table in TOML, to start from
	Problems []Problem         `json:"problems,omitempty"`
}

// An InspectedColumn counts the cells under a header by their kind.
type InspectedColumn struct {
	Position string   `json:"position"` // its letter, or across, its row's number
	Header   string   `json:"header"`
	Numbers  int      `json:"numbers"`
	Dates    int      `json:"dates"`
	Texts    int      `json:"texts"`
	Values   []string `json:"values"` // its distinct texts, in order of first appearance
}

// Inspect finds the tables of a workbook or a CSV or TSV file, and guesses a
// series in each. Every series has been read without a fault.
func Inspect(path string, words *locales.Catalogue, options Options) (Inspection, error) {
	content, err := options.read(path)
	if err != nil {
		return Inspection{}, err
	}
	surveys, err := new(sheet.Reader).Survey(sheet.Request{File: path, Content: content, Language: words.Language()})
	if err != nil {
		return Inspection{}, err
	}
	inspection, started := Inspection{File: path, Sheets: []InspectedSheet{}}, 0
	for _, survey := range surveys {
		s := InspectedSheet{Name: survey.Name, Hidden: survey.Hidden, Tables: []InspectedTable{}, Problems: Problems(survey.Err, words)}
		for _, table := range survey.Tables {
			t := inspectedTable(table, words)
			if table.Err == nil {
				started++
				t.Series = dataset.SeriesText("table"+strconv.Itoa(started), path, table.Start, words)
			}
			s.Tables = append(s.Tables, t)
		}
		inspection.Sheets = append(inspection.Sheets, s)
	}
	return inspection, nil
}

func inspectedTable(survey sheet.TableSurvey, words *locales.Catalogue) InspectedTable {
	t := InspectedTable{
		Range: survey.Range, Across: survey.Across, Header: !survey.NoHeader, Rows: survey.Rows,
		Columns: []InspectedColumn{}, Problems: Problems(survey.Err, words),
	}
	for _, c := range survey.Columns {
		t.Columns = append(t.Columns, InspectedColumn{
			Position: c.Position, Header: c.Header, Numbers: c.Numbers, Dates: c.Dates, Texts: c.Texts, Values: append([]string{}, c.Values...),
		})
	}
	return t
}
