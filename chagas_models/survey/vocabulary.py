"""What a heading means, in English, Spanish or Portuguese."""

import re
from enum import IntEnum

from .cells import words

_WORDS = {
    "name": """village villages locality localities community communities settlement hamlet town place site
        location localidad localidades comunidad comunidades aldea aldeas pueblo pueblos poblado poblados
        caserio caserios paraje parajes vereda veredas lugar sitio asentamiento villa localidade comunidade
        aldeia aldeias povoado povoados povoacao vila vilas vilarejo vilarejos lugarejo assentamento""",
    "label": "name names nombre nombres nome nomes",
    "area": """municipality district parish city municipio municipios distrito canton parroquia barrio
        sector ciudad bairro cidade local""",
    "people": """people population pop inhabitants residents resident persons individuals poblacion pob
        habitantes hab habs personas pobladores residentes residente individuos populacao pessoas
        moradores""",
    "houses": """houses house households household homes dwellings viviendas vivienda casas hogares
        domicilios domicilio moradias residencias imoveis habitacoes""",
    "dogs": "dogs dog perros canes caninos canina canine caes cachorros",
    "prevalence": """prevalence seroprevalence prev seroprev positivity seropositivity prevalencia
        seroprevalencia positividad seropositividad soroprevalencia positividade soropositividade""",
    "tested": """tested examined screened sampled examinados examinadas evaluados evaluadas analizados
        analizadas tamizados tamizadas muestreados muestreadas testeados testeadas estudiados estudiadas
        testados testadas avaliados avaliadas analisados analisadas triados triadas amostrados""",
    "sample": "tests sample samples pruebas muestra muestras examenes testes exames amostra amostras",
    "positive": """positive positives pos seropositive seropositives reactive infected positivo positivos
        positiva positivas seropositivos seropositivas reactivos reactivas infectados infectadas
        soropositivos soropositivas reagentes""",
    "cases": "cases casos",
    "share": """% ‰ percent percentage pct rate fraction proportion porcentaje porciento ciento tasa
        fraccion proporcion porcentagem percentual percentagem cento taxa fracao proporcao""",
    "filler": """of the in per number no n num nr nro count total size de del la el los las en por numero
        cantidad cant tamano da do das dos em quantidade qtd qtde tamanho census censo estimated estimada
        estimado chagas t cruzi trypanosoma infection infeccion infeccao serology serologia sorologia
        serologica sorologica human humana humanos centro""",
    # Words that make a column something else: a code, an interval, a subgroup or a survey of insects.
    "other": """code id cod codigo type tipo ci ic lower upper inferior superior density densidad densidade
        infested infestation infestadas infestados infestacion infestacao sprayed rociadas borrifadas
        borrifados bugs triatomines vinchucas triatominos triatomineos barbeiros negative negativos
        negativas date fecha data""",
}
_MEANING = {word: meaning for meaning, text in _WORDS.items() for word in text.split()}
_PER = re.compile(r"\b(?:per|por|x|cada) (100 mil|10 mil|100 ?000|10 ?000|1 ?000|100|mil|thousand)\b")
_ASIDE = re.compile(r"\b(19|20)\d\d\b|\b0 (a |to )?1(00)?\b")


class Fit(IntEnum):
    """How well a heading fits a column."""

    DOUBTFUL = 0  # It has words that may change its meaning, as in "People under 5".
    SECOND = 1  # It serves if nothing fits better, as "Municipality" does for the name.
    SURE = 2


def classify(heading: str) -> tuple[str, Fit] | None:
    """The column that a heading names, if any."""
    text = _ASIDE.sub("", _PER.sub(" rate ", _spelled(heading)))
    found = {_MEANING.get(word, "unknown") for word in text.split()} - {"filler"}
    column = _column(found)
    if column is None:
        return None
    if column == "name" and not found & {"name", "unknown"} and "area" in found:
        return column, Fit.SECOND
    if "unknown" in found or found == {"share"} or ("cases" in found and "positive" not in found):
        return column, Fit.DOUBTFUL
    return column, Fit.SURE


def _column(found: set[str]) -> str | None:
    if "other" in found:
        return None
    if kept := found & {"houses", "dogs"}:
        # Positive houses, or people per house, are not a count of houses.
        alone = len(kept) == 1 and not found & {"prevalence", "tested", "sample", "positive", "share"}
        return kept.pop() if alone and ("people" not in found or "dogs" in kept) else None
    if "prevalence" in found or found == {"share"}:
        return "prevalence"
    if found & {"positive", "cases"}:
        return "prevalence" if "share" in found else "positive"
    if "share" in found:
        return None
    if found & {"tested", "sample"}:
        return "tested"
    if "people" in found:
        return "people"
    return "name" if found & {"name", "label", "area"} else None


def stated_base(heading: str) -> int | None:
    """What a heading says its prevalence is out of: 100 for percent, 1 for a fraction."""
    text = _spelled(heading)
    if per := _PER.search(text):
        return int(re.sub("^000", "1000", re.sub("mil|thousand", "000", per[1]).replace(" ", "")))
    if "‰" in text:
        return 1000
    if re.search(r"%|\b(percent\w*|porcent\w*|pct|per cent|por ?ci?ento|0 (a |to )?100)\b", text):
        return 100
    return 1 if re.search(r"\b(frac\w+|propor\w+|0 (a |to )?1)\b", text) else None


def _spelled(heading: str) -> str:
    heading = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)  # VillageName
    return " ".join(words(re.sub(r"/(?= ?1[0 .,]{2})", " per ", heading)))
