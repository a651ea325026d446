package words

import (
	"strings"
	"testing"
)

func TestWithoutCommon(t *testing.T) {
	cases := map[string]struct{ labels, names, omitted string }{
		"a collection's name": {
			"HALLMARK_HYPOXIA|HALLMARK_P53_PATHWAY|HALLMARK_OXIDATIVE_PHOSPHORYLATION",
			"HYPOXIA|P53_PATHWAY|OXIDATIVE_PHOSPHORYLATION", "HALLMARK_",
		},
		"an accession": {
			"Focal adhesion_Homo sapiens_hsa04510|Glioma_Homo sapiens_hsa05214|Asthma_Homo sapiens_hsa05310",
			"Focal adhesion|Glioma|Asthma", "Homo sapiens_hsa…",
		},
		"each keeps a word": {
			"Regulation of|Regulation of the cell cycle|Regulation of growth",
			"of|of the cell cycle|of growth", "Regulation",
		},
		"only the accession differs": {labels: "A sample of the liver 1001|A sample of the liver 1002|A lung 1003"},
		"short labels":               {labels: "set a|set b|set c"},
		"two labels":                 {labels: "HALLMARK_HYPOXIA|HALLMARK_OXIDATIVE_PHOSPHORYLATION"},
		"an empty label":             {labels: "|HALLMARK_HYPOXIA|HALLMARK_OXIDATIVE_PHOSPHORYLATION"},
		"nothing would be left":      {labels: "HALLMARK__|HALLMARK_HYPOXIA|HALLMARK_OXIDATIVE_PHOSPHORYLATION"},
	}
	for name, c := range cases {
		if c.omitted == "" {
			c.names = c.labels
		}
		names, omitted := WithoutCommon(strings.Split(c.labels, "|"))
		if strings.Join(names, "|") != c.names || strings.Join(omitted, "|") != c.omitted {
			t.Errorf("%s: got %q without %q", name, names, omitted)
		}
	}
}
