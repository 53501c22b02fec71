package sheet

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
)

// In these tests the oracle is the fixture: what a chemist reading it would take
// as the replicates, or the cell that they would ask about.

func Read(request Request) (Table, error) { return new(Reader).Read(request) }

// wanted asks for numeric columns, and for those marked with "~" as they come.
func wanted(headers string) (columns []Wanted) {
	for header := range strings.FieldsFuncSeq(headers, func(r rune) bool { return r == '|' }) {
		name, loose := strings.CutPrefix(header, "~")
		columns = append(columns, Wanted{Name: name, Header: name, Numeric: !loose})
	}
	return columns
}

// outcome writes a table as "[1 2] [a b] -4:Mean", or its problems as "B3 gap".
func outcome(t *testing.T, request Request) string {
	t.Helper()
	table, err := Read(request)
	if err != nil {
		return faultsOf(t, err)
	}
	var parts []string
	for _, c := range table.Columns {
		if len(c.Numbers)+len(c.Dates)+len(c.Texts) != table.Rows {
			t.Errorf("column %+v in a table of %d rows", c, table.Rows)
		}
		switch {
		case c.Numbers != nil:
			parts = append(parts, fmt.Sprint(c.Numbers))
			for i := range table.Rows {
				if cell, ok := c.Censored[i]; ok {
					parts = append(parts, fmt.Sprint(i, ":", cell.Text))
				}
			}
		case c.Texts != nil:
			parts = append(parts, fmt.Sprintf("%q", c.Texts))
		default:
			var days []string
			for _, day := range c.Dates {
				days = append(days, strings.TrimSuffix(day.Format(time.RFC3339), "T00:00:00Z"))
			}
			parts = append(parts, fmt.Sprint(days))
		}
	}
	for _, r := range table.Remarks {
		if parts = append(parts, "?"+r.Code); strings.Contains(r.Message.Error(), "⟦") {
			t.Errorf("a remark is not whole: %v", r.Message)
		}
	}
	return strings.Join(parts, " ") + leftOutOf(table.LeftOut)
}

func leftOutOf(rows []LeftOutRow) (text string) {
	for _, r := range rows {
		text += fmt.Sprintf(" -%d:%s", r.Row, r.Label)
	}
	return text
}

func faultsOf(t *testing.T, err error) string {
	t.Helper()
	var list problem.List
	if !errors.As(err, &list) {
		t.Fatalf("%v is no problem.List", err)
	}
	if strings.Contains(err.Error(), "⟦") && !strings.HasPrefix(t.Name(), "Fuzz") {
		t.Errorf("a message is not whole: %v", err)
	}
	var parts []string
	for _, p := range list {
		_, id, _ := strings.Cut(p.Message.ID(), ".")
		parts = append(parts, strings.TrimSpace(p.Key+" "+id))
	}
	return strings.Join(parts, ", ")
}

type textCase struct{ name, content, headers, want string }

func runText(t *testing.T, cases []textCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if got := outcome(t, Request{File: "a.csv", Content: []byte(c.content), Columns: wanted(c.headers)}); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

func TestProblemsNameFileLineAndCellInTheUsersLanguage(t *testing.T) {
	_, err := Read(Request{File: "dqo.csv", Content: []byte("sep=;\nn;DQO\n\"1\nbis\";20,4\n2;< 2\n"), Columns: wanted("DQO")})
	spanish, _ := locales.Load("es")
	if got, want := spanish.Explain(err), "dqo.csv:5: B3: «< 2» es un límite"; !strings.HasPrefix(got, want) {
		t.Errorf("got %q, want %q…", got, want)
	}
}

func TestProblemsAreCapped(t *testing.T) {
	_, err := Read(Request{Content: []byte("DQO\n" + strings.Repeat("< 2\n", maxProblems+7)), Columns: wanted("DQO")})
	lines := strings.Split(err.Error(), "\n")
	if len(lines) != maxProblems+1 || lines[maxProblems] != "and 7 more problems" {
		t.Errorf("got %v", err)
	}
}

func TestColumnsKeepTheRequestsNamesAndTheFilesHeaders(t *testing.T) {
	content := []byte("Día;\"DQO\n(mg O₂/L)\"\n1;20,4\n")
	table, err := Read(Request{Content: content, Columns: []Wanted{{Name: "value", Header: "dqo (mg o2/l)", Numeric: true}}})
	if err != nil || table.Columns[0].Name != "value" || table.Columns[0].Headers[0] != "DQO (mg O₂/L)" {
		t.Errorf("got %+v, %v", table, err)
	}
	table, err = Read(Request{Content: content})
	if err != nil || len(table.Columns) != 2 || table.Columns[0].Name != "Día" || table.Columns[1].Name != "DQO (mg O₂/L)" {
		t.Errorf("got %+v, %v", table, err)
	}
}

func TestSuggestions(t *testing.T) {
	content := []byte("Informe\nPrueba;Absorbancia;DQO (mg/L);BOD\n1;0,2;20,4;3\n")
	for header, want := range map[string]string{
		"Absorvancia": `did you mean "Absorbancia"?`,
		"DQO":         `did you mean "DQO (mg/L)"?`,
		"ΒΟD":         `did you mean "BOD"?`, // Greek beta and omicron
		"Volumen":     `name one of "Prueba", "Absorbancia", "DQO (mg/L)", "BOD"`,
	} {
		if _, err := Read(Request{Content: content, Columns: wanted(header)}); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", header, err, want)
		}
	}
}

func TestRangeAndDecimalKeys(t *testing.T) {
	const two = "n;DQO;;n;DQO\n1;20,4;;1;85,1\n2;19,6;;2;84,2\nMedia;20;;3;86\n\nn;DQO\n1;750\n2;748\n"
	for _, c := range []struct{ content, cells, decimal, want string }{
		{two, "A1:B4", "", "[20.4 19.6] -4:Media"},
		{two, "B1:B4", "", "[20.4 19.6] -4:Media"},
		{two, "$d$1 : $e$4", "", "[85.1 84.2 86]"},
		{two, "D:E", "", "[85.1 84.2 86]"},
		{two, "Α6:Β", "", "[750 748]"},
		{two, "6:8", "", "[750 748]"},
		{two, "B8:A6", "", "[750 748]"},
		{two, "A2:B3", "", "[20.4 19.6]"},
		{two, "H1:J9", "", "empty"},
		{two, "A1-B4", "", "bad_range"},
		{two, "A0:B4", "", "bad_range"},
		{two, "", "", "E1 duplicate_header"},
		{"DQO\n1,234\n1,250\n", "", ",", "[1.234 1.25]"},
		{"DQO\n1,234\n1,250\n", "", ".", "[1234 1250]"},
		{"DQO\n20,4\n19.6\n", "", ",", "A3 other_decimal_sign"},
		{"n,DQO\n1,20,4\n", "A1:B2", "", "C2 extra_fields"},
		{"DQO\n1\n", "", "comma", "bad_decimal"},
	} {
		request := Request{Content: []byte(c.content), Range: c.cells, Decimal: c.decimal, Columns: wanted("DQO")}
		if got := outcome(t, request); got != c.want {
			t.Errorf("range %q, decimal %q: got %s, want %s", c.cells, c.decimal, got, c.want)
		}
	}
}
