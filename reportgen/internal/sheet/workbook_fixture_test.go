package sheet

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"html"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"
)

// xlsOf and odsOf write one sheet as newBook does, from cells that are nil,
// string, int, float64, bool or time.Time.

func odsOf(t testing.TB, rows ...[]any) []byte {
	var table strings.Builder
	for _, r := range rows {
		table.WriteString("<table:table-row>")
		for _, value := range r {
			table.WriteString(odsCellOf(t, value))
		}
		table.WriteString("<table:table-cell/></table:table-row>")
	}
	return odsAround(t, `<table:table table:name="`+first+`">`+table.String()+`</table:table>`)
}

func odsCellOf(t testing.TB, value any) string {
	const start = `<table:table-cell office:value-type=`
	switch v := value.(type) {
	case nil:
		return `<table:table-cell/>`
	case string:
		return start + `"string"><text:p>` + strings.ReplaceAll(html.EscapeString(v), "\n", "</text:p><text:p>") + `</text:p></table:table-cell>`
	case int, float64:
		return fmt.Sprintf(start+`"float" office:value="%v"/>`, v)
	case bool:
		return fmt.Sprintf(start+`"boolean" office:boolean-value="%v"/>`, v)
	case time.Time:
		return start + `"date" office:date-value="` + v.Format("2006-01-02T15:04:05") + `"/>`
	}
	t.Fatalf("no cell holds a %T", value)
	return ""
}

// odsAround wraps the XML of tables.
func odsAround(t testing.TB, tables string) []byte {
	var namespaces string
	for _, name := range []string{"office", "table", "text"} {
		namespaces += fmt.Sprintf(` xmlns:%s="urn:oasis:names:tc:opendocument:xmlns:%[1]s:1.0"`, name)
	}
	return zipOf(t, map[string]string{
		"mimetype": "application/vnd.oasis.opendocument.spreadsheet",
		"content.xml": `<office:document-content` + namespaces + `><office:body><office:spreadsheet>` + tables +
			`</office:spreadsheet></office:body></office:document-content>`,
	})
}

// The styles of xlsAround.
const generalXF, dateXF, percentXF = 0, 1, 2

func xlsOf(t testing.TB, rows ...[]any) []byte {
	if len(rows) > 1<<16 {
		t.Fatal("too many rows for the format")
	}
	var cells []byte
	for i, r := range rows {
		for j, value := range r {
			cells = append(cells, xlsCellOf(t, i, j, value)...)
		}
	}
	return xlsAround(nil, cells)
}

func xlsCellOf(t testing.TB, row, column int, value any) []byte {
	switch v := value.(type) {
	case nil:
		return nil
	case string:
		units := utf16.Encode([]rune(v))
		return biff(0x0204, row, column, generalXF, len(units), byte(1), units)
	case int:
		return biff(0x0203, row, column, generalXF, float64(v))
	case float64:
		return biff(0x0203, row, column, generalXF, v)
	case bool:
		return biff(0x0205, row, column, generalXF, v, byte(0))
	case time.Time:
		return biff(0x0203, row, column, dateXF, v.Sub(time.Date(1899, 12, 30, 0, 0, 0, 0, v.Location())).Hours()/24)
	}
	t.Fatalf("no cell holds a %T", value)
	return nil
}

// packed lays values out in little-endian order, an int in two bytes and a string as it is.
func packed(values ...any) (data []byte) {
	for _, value := range values {
		switch v := value.(type) {
		case int:
			value = uint16(v)
		case string:
			value = []byte(v)
		}
		var err error
		if data, err = binary.Append(data, binary.LittleEndian, value); err != nil {
			panic(err)
		}
	}
	return data
}

// biff writes a record. Its kind is given as a number, so that the reader's constants are tested too.
func biff(kind int, fields ...any) []byte {
	data := packed(fields...)
	return packed(kind, len(data), data)
}

func substream(kind int, records ...[]byte) []byte {
	return slices.Concat(biff(0x0809, 0x0600, kind, make([]byte, 12)), slices.Concat(records...), biff(0x000A))
}

// xlsStream is a workbook of one sheet, with further records for the book and those of the sheet.
func xlsStream(globals, cells []byte) []byte {
	book := func(sheetStart int) []byte {
		xf := func(format int) []byte { return biff(0x00E0, 0, format, make([]byte, 16)) }
		return substream(0x05, xf(0), xf(14), xf(10), biff(0x0085, uint32(sheetStart), 0, len(first), first), globals)
	}
	return append(book(len(book(0))), substream(0x10, cells)...)
}

func xlsAround(globals, cells []byte) []byte {
	return compoundFile("Workbook", xlsStream(globals, cells))
}

const (
	sectorSize                    = 4096
	endOfChain, noEntry, fatStart = uint32(0xFFFFFFFE), uint32(0xFFFFFFFF), uint32(0xFFFFFFFD)
)

// compoundFile holds one stream.
func compoundFile(name string, stream []byte) []byte {
	return compoundFileOf(stream, directoryEntry(name, 2, noEntry, max(len(stream), sectorSize)))
}

func directoryEntry(name string, kind byte, child uint32, size int) []byte {
	var units [32]uint16
	copy(units[:], utf16.Encode([]rune(name)))
	start := uint32(0)
	if size == 0 {
		start = endOfChain
	}
	return packed(units, 2*len(name)+2, kind, byte(1), noEntry, noEntry, child, make([]byte, 36), start, uint64(size))
}

// compoundFileOf writes version 4 of MS-CFB: the stream, the directory and then the table of their sectors.
func compoundFileOf(stream, entries []byte) []byte {
	var body []byte
	var links, tables []uint32
	chain := func(data []byte) (start uint32) {
		start = uint32(len(links))
		count := max((len(data)+sectorSize-1)/sectorSize, 1)
		body = slices.Concat(body, data, make([]byte, count*sectorSize-len(data)))
		for range count - 1 {
			links = append(links, uint32(len(links)+1))
		}
		links = append(links, endOfChain)
		return start
	}
	chain(stream)
	directory := chain(append(directoryEntry("Root Entry", 5, 1, 0), entries...))
	directorySize := uint32(len(links)) - directory
	for len(tables)*sectorSize/4 < len(links) {
		tables, links = append(tables, uint32(len(links))), append(links, fatStart)
	}
	free := func(n int) []byte { return bytes.Repeat([]byte{0xFF}, 4*n) }
	header := packed("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", make([]byte, 16), 0x3E, 4, 0xFFFE, 12, 6, make([]byte, 6),
		[]uint32{directorySize, uint32(len(tables)), directory, 0, 4096, endOfChain, 0, endOfChain, 0}, tables, free(109-len(tables)))
	return packed(header, make([]byte, sectorSize-len(header)), body, links, free(len(tables)*sectorSize/4-len(links)))
}
