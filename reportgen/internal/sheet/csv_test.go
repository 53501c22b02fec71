package sheet

import "testing"

func TestDelimiters(t *testing.T) {
	const both = "[20.4 19.6]"
	runText(t, []textCase{
		{"comma", "n,DQO\n1,20.4\n2,19.6", "DQO", both},
		{"semicolon", "n;DQO\r\n1;20,4\r\n2;19,6\r\n", "DQO", both},
		{"tab", "n\tDQO\r1\t20,4\r2\t19,6\r", "DQO", both},
		{"declared", "\ufeffsep=;\nn;DQO\n1;20,4\n2;19,6\n", "DQO", both},
		{"quoted decimal commas", "n,DQO\n1,\"20,4\"\n2, \"19,6\" \n", "DQO", both},
		{"kept as text", "n;DQO\n1;=\"20,4\"\n2;'19,6\n", "DQO", both},
		{"one column", "DQO\n20,4\n19,6\n", "DQO", both},
		{"one column, comma in its header", "DQO, mg/L\n20,4\n19,6\n", "DQO, mg/L", both},
		{"one column, half of its header", "DQO, mg/L\n20,4\n19,6\n", "DQO", "A2 split_number"},
		{"other delimiters in the title", "DQO; bajo, 2026\nn,DQO\n1,20.4\n2,19.6\n", "DQO", both},
		{"commas in headers", "n;DQO, mg/L;T, °C\n1;20,4;20,1\n2;19,6;20,2\n", "DQO, mg/L", both},
		{"trailing delimiters", "n,DQO\n1,20.4,\n2,19.6,\n", "DQO", both},
		{"bare decimal commas", "n,DQO\n1,20,4\n2,19.6\n", "DQO", "C2 extra_fields"},
		{"bare decimal comma before an empty field", "n,DQO,Obs\n1,20,4,\n2,19,\n", "DQO", "A2 extra_fields"},
		{"bare decimal comma under a padded header", "DQO,\n20,4\n19,6\n", "DQO", "A2 extra_fields, A3 extra_fields"},
		{"bare decimal comma in another column", "T,DQO,Obs\n20,5,19.6,\n", "DQO", "A2 extra_fields"},
		{"stray delimiter", "Muestra;n;DQO\nA;B;1;20,4\nC;2;19,6\n", "DQO", "D2 extra_fields"},
		{"open quote", "DQO;Obs\n20,4;\"turbia\n19,6;\n", "DQO", "B2 open_quote"},
		{"ditto marks", "DQO;Obs\n21;JP\n20,4;\"\n19,6;\"\n", "DQO", "B3 open_quote"},
		{"quotes in text", "DQO;Obs\n20,4;\"A\" bis\n19,6;\"a;\"\"b\"\"\nc\"\n", "DQO|~Obs", both + ` ["\"A\" bis" "a;\"b\"\nc"]`},
		{"Windows-1252", "D\xeda;Concentraci\xf3n\n1;20,4\n2;19,6\n", "concentracion", both},
		{"Windows-1253", "\xd4\xe9\xec\xde\n20,4\n19,6\n", "ΤΙΜΗ", both},
		{"empty", " \n;;\n", "DQO", "empty"},
		{"header alone", "n;DQO\n", "DQO", "no_data"},
	})
}

func TestNumbers(t *testing.T) {
	runText(t, []textCase{
		{"forms", "v\n9,30E-03\n −0,5 \n1.234,5\n1\u00a0234,5\n+3\n", "v", "[0.0093 -0.5 1234.5 1234.5 3]"},
		{"no evidence", "n;v\n1;1,234\n2;1,250\n", "v", "B2 ambiguous_number, B3 ambiguous_number"},
		{"whole numbers are no evidence", "v\n987\n1,234\n", "v", "A3 ambiguous_number"},
		{"evidence in the column", "v\n0,987\n1,234\n", "v", "[0.987 1.234]"},
		{"evidence in the table", "T;v\n20,5;1,234\n20,1;1,250\n", "v", "[1.234 1.25]"},
		{"sample numbers are no evidence", "m;v\n1.1;1,234\n", "v", "B2 ambiguous_number"},
		{"thousands", "v\n987,5\n1.234\n", "v", "[987.5 1234]"},
		{"quoted thousands", "n,v\n1,987.5\n2,\"1,234\"\n", "v", "[987.5 1234]"},
		{"commas between fields", "n,v\n1,1.234\n2,1.250\n", "v", "[1.234 1.25]"},
		{"quoted, no evidence", "n,v\n1,\"1,234\"\n", "v", "B2 ambiguous_number"},
		{"the wrong key", "v\n0,987\n1.034\n1,102\n", "v", "A3 ambiguous_number"},
		{"a decimal among thousands", "T;v\n20,5;987\n20,1;1,034\n", "v", "B3 ambiguous_number"},
		{"both signs, each plain", "v\n20,4\n19.6\n", "v", "[20.4 19.6]"},
		{"both signs and a doubt", "v\n20,4\n19.6\n19.650\n", "v", "A4 ambiguous_number"},
		{"a sign to each column", "a;b\n0.5;0,5\n1.234;1,234\n", "a|b", "[0.5 1.234] [0.5 1.234]"},
		{"all at once", "n;v\n1;< 2\n2;#¡DIV/0!\n3;n.d.\n4;20 mg/L\n5;98%\n6;1/5/2026\n7;NaN\n8;>900\n", "v",
			"B2 censored, B3 error_value, B4 censored, B5 not_number, B6 percentage, B7 date_for_number, B8 not_number, B9 censored"},
		{"a word for the last result", "m;v\nA;20\nB;21\nC;perdida\n", "v", "B4 not_number"},
		{"a word for the first result", "m;v\nA;perdida\nB;21\nC;20\n", "v", "B2 not_number"},
		{"n/a is no unit", "v\nn/a\n21\n", "v", "A2 not_number"},
		{"a limit after an empty row", "v\n20\n\n<LDM\n", "v", "A4 censored"},
		{"an unused column may hold anything", "v;T\n1;< 2\n2;20,5\n", "v|~T", `[1 2] ["< 2" "20,5"]`},
		{"dates", "d;v\n2/3/2026;1\n2026-03-04 10:30;2\n", "~d|v", "[2026-03-02 2026-03-04] [1 2] ?date_order"},
		{"month first", "d;v\n3/2/2026;1\n3/21/2026;2\n", "~d|v", "[2026-03-02 2026-03-21] [1 2]"},
		{"both orders", "d;v\n13/2/2026;1\n3/21/2026;2\n", "~d|v", "A3 other_date_order"},
		{"no such day", "d;v\n31/2/2026;1\n", "~d|v", "A2 impossible_date"},
	})
}

func TestHeaders(t *testing.T) {
	const both = "[20.4 19.6]"
	runText(t, []textCase{
		{"titles", "Laboratorio;;\nFecha:;2/3/2026;\nNominal;20;\n\nn;DQO;T\n1;20,4;20\n\n;;\n2;19,6;20\n", "dqo", both},
		{"a title like the header", "DQO\n\nDQO\n20,4\n19,6\n", "DQO", both},
		{"units row", "n;DQO\n;mg O₂/L\n1;20,4\n2;19,6\n", "DQO", both},
		{"a dash among the units", "T;DQO\n°C;-\n20;20,4\n21;19,6\n", "DQO", both},
		{"dashes for units", "m;DQO\n;-\nA;20,4\nB;19,6\n", "DQO", both},
		{"a dash for a result", "m;DQO\nA;-\nB;19,6\n", "DQO", "B2 not_number"},
		{"named with its units", "n;DQO\n;mg/L\n1;20,4\n2;19,6\n", "n|DQO (mg/L)", "[1 2] " + both},
		{"two rows", "n;Bajo;;Alto;\n;Abs;DQO;Abs;DQO\n1;0,1;20,4;0,3;750\n2;0,1;19,6;0,3;748\n", "n|Bajo DQO", "[1 2] " + both},
		{"two rows, one name", "n;Bajo;;Alto;\n;Abs;DQO;Abs;DQO\n1;0,1;20,4;0,3;750\n", "DQO", "E2 duplicate_header"},
		{"numbered under one header", "Día;Réplica;\n;1;2\nlunes;20,4;19,6\n", "Réplica", "B1 spanning_header"},
		{"symbols differ by case", "V;v\n1;20,4\n2;19,6\n", "v", both},
		{"a level as header", "n;20;85\n1;20,4;85\n2;19,6;84\n", "20", both},
		{"a result is no header", "n;DQO\n1;21\n2;20\n3;19\n", "20", "no_column"},
		{"a first result is no header", "n;DQO\n1;20\n2;21\n3;19\n", "DQO 20", "no_column"},
		{"every column", "Título\nMuestra;Fecha;DQO\n;;mg/L\nA;2/3/2026;20,4\nB;3/3/2026;19,6\nMedia;;20\n", "",
			`["A" "B"] [2026-03-02 2026-03-03] ` + both + " ?date_order -6:Media"},
		{"every column of one", "DQO\n20,4\n19,6\n", "", both},
		{"every column, with a limit", "n;DQO\n1;20,4\n2;< 2\n3;19\n", "", "[1 2 3] [20.4 0 19] 1:< 2"},
		{"every column, twice", "DQO;DQO\n1;2\n", "", "B1 duplicate_header"},
		{"every column, no header", "20,4\nperdida\n19,6\n", "", "no_header"},
	})
}

func TestForeignFormats(t *testing.T) {
	for _, c := range []struct{ content, want string }{
		{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00\x00", "damaged"},
		{"\x09\x04\x06\x00\x00\x00\x10\x00", "legacy_xls"},
		{"\n<HTML><table><tr><td>DQO</td></tr></table>", "markup"},
		{`<?xml version="1.0"?><Workbook/>`, "markup"},
		{"PK\x03\x04 and no more", "damaged"},
		{string(zipOf(t, map[string]string{"mimetype": "", "content.xml": ""})), "unknown_format"},
		{string(zipOf(t, map[string]string{"a.csv": ""})), "unknown_format"},
	} {
		if got := outcome(t, Request{File: "a.xls", Content: []byte(c.content)}); got != c.want {
			t.Errorf("%.20q: got %s, want %s", c.content, got, c.want)
		}
	}
	if got := outcome(t, Request{Content: []byte("v\n1\n"), Sheet: "Hoja1"}); got != "text_has_no_sheets" {
		t.Errorf("got %s", got)
	}
}
