//! The character references that Graphviz knows: numbers, and the names of HTML 4.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// The names of consecutive characters, from the given code point on. `-` skips one.
#[rustfmt::skip]
const RUNS: &[(u32, &str)] = &[
    (34, "quot - - - amp apos - - - - - - - sol"),
    (60, "lt - gt"),
    (160, "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg \
        macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 \
        frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave \
        Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde \
        Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute \
        acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute \
        icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave \
        uacute ucirc uuml yacute thorn yuml"),
    (338, "OElig oelig"),
    (352, "Scaron scaron"),
    (376, "Yuml"),
    (402, "fnof"),
    (710, "circ"),
    (732, "tilde"),
    (913, "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron \
        Pi Rho - Sigma Tau Upsilon Phi Chi Psi Omega - - - - - - - alpha beta gamma \
        delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf \
        sigma tau upsilon phi chi psi omega - - - - - - - thetasym upsih - - - piv"),
    (8194, "ensp emsp - - - - - thinsp - - zwnj zwj lrm rlm - - - ndash mdash - - - lsquo \
        rsquo sbquo - ldquo rdquo bdquo - dagger Dagger bull - - - hellip - - - - - - - \
        - - permil - prime Prime - - - - - lsaquo rsaquo - - - oline - - - - - frasl"),
    (8364, "euro"),
    (8465, "image - - - - - - weierp - - - real - - - - - trade"),
    (8501, "alefsym"),
    (8592, "larr uarr rarr darr harr"),
    (8629, "crarr"),
    (8656, "lArr uArr rArr dArr hArr"),
    (8704, "forall - part exist - empty - nabla isin notin - ni - - - prod - sum minus - - - \
        - lowast - - radic - - prop infin - ang - - - - - - and or cap cup int - - - - - \
        - - - there4 - - - - - - - sim - - - - - - - - cong - - asymp"),
    (8800, "ne equiv - - le ge"),
    (8834, "sub sup nsub - sube supe"),
    (8853, "oplus - otimes"),
    (8869, "perp"),
    (8901, "sdot"),
    (8968, "lceil rceil lfloor rfloor"),
    (9001, "lang rang"),
    (9674, "loz"),
    (9824, "spades - - clubs - hearts diams"),
];

static NAMED: LazyLock<FxHashMap<&str, u32>> = LazyLock::new(|| {
    RUNS.iter().flat_map(|&(first, names)| names.split(' ').zip(first..)).collect()
});

/// The character that `&name;` stands for.
pub(super) fn referenced(name: &str) -> Option<char> {
    char::from_u32(match name.strip_prefix('#') {
        None => *NAMED.get(name)?,
        Some(number) => match number.strip_prefix(['x', 'X']) {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => number.parse().ok()?,
        },
    })
}
