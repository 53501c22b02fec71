package sheet

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
)

// results are one series, day by day.
type results [][]float64

// A layout writes results as the rows of a sheet, and says how to read them back.
type layout func(results) ([][]any, Request)

func dayOf(d int) time.Time { return time.Date(2026, 3, 13+d, 0, 0, 0, 0, time.UTC) }

func list(r results, day func(d, i int) any) (rows [][]any) {
	for d, values := range r {
		for i, v := range values {
			rows = append(rows, []any{day(d, i), v})
		}
	}
	return rows
}

func plainLayout(day func(d, i int) any) layout {
	return func(r results) ([][]any, Request) {
		return slices.Concat([][]any{{"Validación, 2026"}, nil, {"Fecha", "DQO"}}, list(r, day), [][]any{{"Promedio", 1.5}}), Request{Columns: wanted("DQO|~Fecha")}
	}
}

func inDigits(d, _ int) any { return dayOf(d).Format("02/01/2006") }

func daysInColumns(r results) ([][]any, Request) {
	rows, request := [][]any{{"Réplica"}}, Request{}
	for d, values := range r {
		header := fmt.Sprint("Día ", d+1)
		rows[0], request.Columns = append(rows[0], header), append(request.Columns, Wanted{Name: "value", Header: header, Numeric: true})
		for i, v := range values {
			if len(rows) == i+1 {
				rows = append(rows, append([]any{i + 1}, make([]any, len(r))...))
			}
			rows[i+1][d+1] = v
		}
	}
	return rows, request
}

func across(down layout) layout {
	return func(r results) (turned [][]any, request Request) {
		rows, request := down(r)
		for i, row := range rows {
			for j, value := range row {
				if len(turned) == j {
					turned = append(turned, make([]any, len(rows)))
				}
				turned[j][i] = value
			}
		}
		request.Across = true
		return turned, request
	}
}

var layouts = map[string]layout{
	"plain":  plainLayout(inDigits),
	"dates":  plainLayout(func(d, _ int) any { return dayOf(d) }),
	"stamps": plainLayout(func(d, i int) any { return dayOf(d).Add(time.Duration(i) * time.Hour).Format("1/2/06 3:04 PM") }),
	"months": plainLayout(func(d, i int) any { return fmt.Sprintf("%d-Μαρ-26 10:%02d", 13+d, i) }),
	"serial": plainLayout(func(d, _ int) any { return 46094 + d }),
	"across": across(plainLayout(inDigits)),
	"long": func(r results) ([][]any, Request) {
		rows := [][]any{{"Fecha", "DQO", "Analito"}}
		for _, row := range list(r, inDigits) {
			rows = append(rows, []any{"?", "sobre rango", "DBO"}, append(row, "dqo "))
		}
		return rows, Request{Columns: wanted("DQO|~Fecha"), Where: where("Analito=DQO")}
	},
	"no header": func(r results) ([][]any, Request) {
		return list(r, inDigits), Request{Columns: wanted("B|~A"), NoHeader: true}
	},
	"block": func(r results) ([][]any, Request) {
		rows := append([][]any{{"Fecha", "DQO"}, {"01/01/2026", 7.5}, nil}, list(r, inDigits)...)
		return append(rows, []any{"01/01/2026", 9.5}), Request{Columns: wanted("DQO|~Fecha"), Range: fmt.Sprint("A4:B", len(rows))}
	},
	"upper header": func(r results) ([][]any, Request) {
		rows := [][]any{{"Bajo", nil, "Alto"}, {"Fecha", "DQO", "Fecha", "DQO"}}
		for _, row := range list(r, inDigits) {
			rows = append(rows, append([]any{"01/01/2026", 7.5}, row...))
		}
		return rows, Request{Columns: wanted("Alto DQO|~Alto Fecha")}
	},
	"days in columns": daysInColumns,
	"days in rows":    across(daysInColumns),
	"samples in rows": func(r results) ([][]any, Request) {
		rows, _ := across(daysInColumns)(r)
		request := Request{ByRow: true}
		for i := 1; i < len(rows[0]); i++ {
			rows[0][i] = fmt.Sprint("Rep ", i)
			request.Columns = append(request.Columns, Wanted{Name: "value", Header: fmt.Sprint("Rep ", i), Numeric: true})
		}
		return rows, request
	},
}

func everyFormat(t *testing.T, rows [][]any) map[string][]byte {
	files := map[string][]byte{"xlsx": newBook(t, rows...).bytes(), "xls": xlsOf(t, rows...), "ods": odsOf(t, rows...)}
	var texts [][]any
	for _, row := range rows {
		row = slices.Clone(row)
		for i, value := range row {
			if day, ok := value.(time.Time); ok {
				row[i] = day.Format(time.DateOnly)
			} else if value == nil {
				row[i] = ""
			}
		}
		texts = append(texts, row)
	}
	for _, delimiter := range []string{",", ";", "\t", "|"} {
		for _, decimal := range []string{",", "."} {
			text := delimited(texts, delimiter, decimal)
			files["text"+delimiter+decimal] = text
			var quoted []byte
			for line := range strings.Lines(string(text)) {
				quoted = fmt.Appendf(quoted, "\"%s\"\n", strings.ReplaceAll(strings.TrimRight(line, "\r\n"), `"`, `""`))
			}
			files["quoted"+delimiter+decimal] = quoted
		}
	}
	return files
}

func groupsOf(table Table, request Request) (groups results) {
	var last any
	for i, v := range table.Columns[0].Numbers {
		var key any = table.Origins[i].Side
		if len(table.Columns) > 1 {
			key = table.Columns[1].Moments[i].Format(time.DateOnly)
			if key != dayOf(len(groups)).Format(time.DateOnly) && key != last {
				return nil
			}
		} else if request.ByRow {
			key = table.Origins[i].Row
		}
		if key != last {
			groups, last = append(groups, nil), key
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], v)
	}
	return groups
}

// Every figure of a series follows from its results and their groups, so those must come back.
func TestEveryLayoutAndFormatGivesTheSameResults(t *testing.T) {
	random := rand.New(rand.NewPCG(12, 0))
	for range 5 {
		want := make(results, 2+random.IntN(4))
		for d := range want {
			for range 2 + random.IntN(4) {
				want[d] = append(want[d], float64(random.IntN(200_000)-500)/100)
			}
		}
		for name, write := range layouts {
			rows, request := write(want)
			for format, content := range everyFormat(t, rows) {
				request.Content = content
				table, err := Read(request)
				if err != nil || len(table.Remarks) > 0 && !request.ByRow || !reflect.DeepEqual(groupsOf(table, request), want) {
					t.Fatalf("%s as %q: got %+v, %v; want %v", name, format, table, err, want)
				}
			}
		}
	}
}
