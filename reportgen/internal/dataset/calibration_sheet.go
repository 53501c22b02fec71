package dataset

import (
	"github.com/ifv/ifv/reportgen/internal/sheet"
)

func pointColumnKeys() []*key {
	return keysOf("point_columns", own("x", TextKey).required(), own("y", TextsKey).required())
}

// decodeSheet takes several y headers as replicates of each row's x, and returns
// how many each row has.
func (c *Calibration) decodeSheet(t *table) (perLevel []int) {
	request := c.layout.request(t)
	request.Distinct, request.ByRow = true, true
	request.Columns = []sheet.Wanted{{Name: "x", Header: "x", Numeric: true}, {Name: "y", Header: "y", Numeric: true}}
	if headers := t.detached("columns", pointColumnKeys()); headers.node != nil {
		request.Columns[0].Header, request.Columns = t.textOf(headers.get("x")), request.Columns[:1]
		for _, n := range headers.list("y") {
			request.Columns = append(request.Columns, sheet.Wanted{Name: "y", Header: t.textOf(n), Numeric: true})
		}
	}
	var found *sheet.Table
	if found, c.Sheet = t.spreadsheet(request); found == nil {
		return nil
	}
	c.X, c.Y, c.Remarks = found.Columns[0].Numbers, found.Columns[1].Numbers, found.Remarks
	for i, origin := range found.Origins {
		if i == 0 || origin.Row != found.Origins[i-1].Row {
			perLevel = append(perLevel, 0)
		}
		perLevel[len(perLevel)-1]++
	}
	return perLevel
}
