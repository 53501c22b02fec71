package unit

import (
	"math"
	"testing"
)

func TestConvert(t *testing.T) {
	for _, c := range []struct {
		from, to string
		factor   float64 // 0 if there is none
	}{
		{"mg/l", "mg/L", 1}, {"MG/L", "mg / L", 1}, {"mg L-1", "mg/L", 1}, {"mg·L⁻¹", "mg/dm³", 1}, {"mg.l-1", "g/m3", 1},
		{"µg/L", "mg/L", 1e-3}, {"μg/l", "ug/L", 1}, {"ng/mL", "µg/L", 1}, {"g", "mg", 1e3}, {"µL", "ml", 1e-3}, {"cm3", "mL", 1},
		{"mg O₂/L", "mgO2/l", 1}, {"mg/L O2", "mg O₂/L", 1}, {"µg N/L", "mg-N/L", 1e-3}, {"mg/L como CaCO3", "mg CaCO₃/L", 1},
		{"mg Mg/L", "µg Mg/L", 1e3}, {"mg S/L", "mg/L S", 1}, {"mM", "mol/L", 1e-3}, {"mm", "m", 1e-3}, {"µS/cm", "mS/m", 0.1},
		{"ufc/100 mL", "CFU/mL", 0.01}, {"cfu/100ml", "cfu/L", 10}, {"UNT", "ntu", 1}, {"ppb", "ppm", 1e-3}, {"mg/kg", "µg/g", 1},
		{"°C", "ºC", 1}, {"log10 cfu/g", "Log10 CFU/g", 1}, {"%", "%", 1},
		{"mg N/L", "mg NO3/L", 0}, {"mg/L", "mg/kg", 0}, {"mg/L", "mmol/L", 0}, {"ppm", "mg/L", 0}, {"NTU", "FNU", 0},
		{"%", "mg/L", 0}, {"", "mg/L", 0}, {"g/g", "L/L", 0}, {"°C", "K", 0}, {"log10 cfu/g", "cfu/g", 0}, {"mg/", "mg", 0}, {"mg/0 L", "mg/L", 0},
	} {
		there, ok := Convert(c.from, c.to)
		back, okBack := Convert(c.to, c.from)
		if ok != (c.factor != 0) || okBack != ok || there.Assumed ||
			ok && (math.Abs(there.Factor/c.factor-1) > 1e-14 || math.Abs(there.Factor*back.Factor-1) > 1e-14) {
			t.Errorf("%s to %s: %+v, %v, and back %+v; want %v", c.from, c.to, there, ok, back, c.factor)
		}
	}
	if c, ok := Convert("µg/L", "mg N/L"); !ok || !c.Assumed || c.Factor != 1e-3 {
		t.Errorf("got %+v, %v", c, ok)
	}
}
