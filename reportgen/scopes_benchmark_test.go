package reportgen

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

const multiResidue = `format = 1
lab.name = "Lab"
document = { code = "B", title = "Simulated", language = "en" }
method = { name = "Pesticides", unit = "µg/L", range = [0.1, 1] }
version = [{ number = "01", date = 2026-01-01, change = "First" }]
analytes = { file = "r.csv", column = "analyte" }
calibration.curve = { file = "r.csv", where = { analyte = "{analyte}", test = "curve" }, columns = { x = "level", y = "value" }, weights = "1/x^2", criteria.r2 = ">= 0.95" }
series.low = { file = "r.csv", where = { analyte = "{analyte}", test = "0" }, columns.value = "value", nominal = 0.1 }
series.low_days = { file = "r.csv", where = { analyte = "{analyte}", test = "1" }, columns = { value = "value", day = "level" }, group_by = "day", nominal = 0.1 }
series.high_days = { file = "r.csv", where = { analyte = "{analyte}", test = "2" }, columns = { value = "value", day = "level" }, group_by = "day", nominal = 1 }
limits.low.approach = "eurachem"
precision = { low.criteria.rsd_r = "<= 20", low_days.criteria.rsd_i = "<= 20", high_days.criteria.rsd_i = "<= 20" }
trueness = { low_days.criteria.recovery = "70..120", high_days.criteria.recovery = "70..120" }
budget.routine = { control = "low_days", crm = "low_days", criteria.expanded_rel = "<= 50" }
`

// simulatedAnalytes writes a dataset in which each analyte has a curve of 11 standards and three series of five results.
func simulatedAnalytes(t testing.TB, count int) string {
	draw := rand.New(rand.NewPCG(1, 2))
	var rows strings.Builder
	rows.WriteString("analyte,test,level,value\n")
	for i := range count {
		purity, recovery := 0.95+0.05*draw.Float64(), 0.92+0.12*draw.NormFloat64()
		for n := range 11 {
			x := 0.06 * purity * math.Pow(1.8, float64(n))
			fmt.Fprintf(&rows, "Compound %d,curve,%.6g,%.0f\n", i, x, x*(3e6+2e5*draw.NormFloat64()))
		}
		for test, nominal := range []float64{0.1, 0.1, 1} {
			for day := range 5 {
				fmt.Fprintf(&rows, "Compound %d,%d,%d,%.5g\n", i, test, day+1, nominal*(recovery+0.05*draw.NormFloat64()))
			}
		}
	}
	return put(t, beside(put(t, filepath.Join(t.TempDir(), "r.csv"), rows.String()), "dataset.toml"), multiResidue)
}

// BenchmarkScopes is to be read beside BenchmarkReport, and shows the cost of ten times the analytes.
func BenchmarkScopes(b *testing.B) {
	for _, count := range []int{39, 40, 400} {
		b.Run(fmt.Sprint("analytes=", count), func(b *testing.B) { benchmarkReport(b, simulatedAnalytes(b, count)) })
	}
}

func TestScopesKeepTheirBytesOnAnyNumberOfCores(t *testing.T) {
	path := simulatedAnalytes(t, 24)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := rendered(path, "", Options{}).PDF
	for _, cores := range []int{2, 7} {
		runtime.GOMAXPROCS(cores)
		if !bytes.Equal(rendered(path, "", Options{}).PDF, alone) {
			t.Errorf("%d cores give other bytes than one", cores)
		}
	}
}
