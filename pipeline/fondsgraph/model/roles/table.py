"""MARC relator codes and the words for them, by what they mean. A profile's `[roles]` adds to these."""

from typing import Literal

Meaning = Literal[
    "creator", "author", "handler", "collector", "accumulator", "addressee", "sender", "publisher", "owner", "donor",
    "subject", "related",
]  # fmt: skip
"""`handler` is a case handler, `owner` a later owner, and `related` any other part."""

CODES: dict[Meaning, str] = {
    "author": "aut aus aud aft aui aqt dis lyr lbt wam wac wal wat win wpr wst",
    "creator": (
        "cre abr act adp anm ann arc arr art cll chr clr cmm cmp cng cnd com crp ctb ctg cwt cov drm drt dsr "
        "edc edt egr eng etr flm fmd fmk fmp ill ilu ins inv itr ive ivr lsa ltg mus nrt pht prf prg prm pro prt "
        "rcd rpt res scl scr sgn sng spk srv trc trl vdg wdc wde"
    ),
    "collector": "col",
    "addressee": "rcp",
    "publisher": "pbl isb",
    "owner": "own fmo",
    "donor": "dnr dpt",
    "subject": "dpc",
    "related": "asn auc bnd bsl cph cur dgg dst dte fnd his hnr len oth pat rps sll spn",
}

# English; Bokmål and Nynorsk; Danish; Swedish; French; German; Dutch; Spanish; Italian; Finnish.
WORDS: dict[Meaning, str] = {
    "author": """
        author, writer, lyricist, librettist; forfatter, forfattar; författare; auteur, autrice, auteure;
        autor, autorin, verfasser, verfasserin; schrijver; autora; autore; kirjoittaja""",
    "creator": """
        creator, records creator, originator, origination, provenance, contributor, photographer, artist, architect,
        cartographer, composer, arranger, compiler, editor, illustrator, translator, engraver, draftsman, designer,
        interviewer, interviewee, performer, speaker, director, producer, printer, scribe, signer, surveyor, inventor,
        correspondent, painter, sculptor, lithographer, filmmaker, creation;
        arkivskaper, arkivskapar, skaper, skapar, opphav, opphavsmann, opphavsperson, proveniens, bidragsyter,
        bidragsytar, fotograf, kunstner, kunstnar, arkitekt, kartograf, komponist, redaktør, illustratør, oversetter,
        omsetjar, tegner, teiknar, intervjuer, intervjuar, regissør, produsent, trykker;
        arkivskaber, skaber, ophav, ophavsmand, bidragyder, oversætter, instruktør, producent;
        arkivbildare, skapare, upphov, upphovsman, upphovsperson, medarbetare, konstnär, kompositör, tonsättare,
        redaktör, illustratör, översättare, tecknare, intervjuare, regissör, tryckare;
        producteur, productrice, créateur, créatrice, origine, contributeur, photographe, artiste, architecte,
        cartographe, compositeur, illustrateur, traducteur, graveur, dessinateur, réalisateur, imprimeur, rédacteur;
        urheber, urheberin, bestandsbildner, registraturbildner, provenienz, nachlasser, mitwirkender, fotografin,
        fotograph, photograph, künstler, architekt, kartograph, herausgeber, übersetzer, zeichner, stecher, schreiber,
        drucker, regisseur;
        archiefvormer, maker, vervaardiger, fotograaf, kunstenaar, cartograaf, componist, redacteur, vertaler,
        tekenaar, drukker;
        productor, productora, creador, creadora, colaborador, fotógrafo, fotógrafa, artista, arquitecto, cartógrafo,
        compositor, ilustrador, traductor, grabador, dibujante, impresor;
        soggetto produttore, produttore, creatore, collaboratore, fotografo, architetto, cartografo, compositore,
        illustratore, traduttore, incisore, disegnatore, stampatore;
        arkistonmuodostaja, tekijä, valokuvaaja""",
    "handler": "case handler; saksbehandler, saksbehandlar, sakshandsamar, saksansvarlig; sagsbehandler; handläggare",
    "collector": """
        collector; samler, samlar; indsamler; samlare, insamlare; collectionneur, collectionneuse, collecteur;
        sammler, sammlerin; verzamelaar; coleccionista, colector; collezionista, raccoglitore;
        kerääjä, kokoelmanmuodostaja""",
    "accumulator": "accumulator, accumulation; accumulateur; acumulador; accumulatore",
    "addressee": """
        addressee, recipient; mottaker, mottakar, adressat, kopimottaker, brevmottaker; modtager; mottagare;
        destinataire; empfänger, empfängerin, adressatin; geadresseerde, ontvanger; destinatario, destinataria;
        vastaanottaja""",
    "sender": """
        sender; avsender, avsendar, brevskriver; afsender; avsändare, brevskrivare; expéditeur, expéditrice;
        absender, absenderin; afzender; remitente; mittente; lähettäjä""",
    "publisher": """
        publisher, issuing body; utgiver, utgjevar, forlag; udgiver; utgivare, förlag; éditeur commercial;
        verlag, verleger; uitgever; editorial; editore""",
    "owner": """
        owner, former owner, previous owner; eier, eigar, tidligere eier, tidlegare eigar; ejer, tidligere ejer;
        ägare, tidigare ägare; propriétaire, ancien propriétaire, ancien possesseur; eigentümer, besitzer,
        vorbesitzer, vorbesitzerin; eigenaar, vorige eigenaar, voormalige eigenaar; propietario, antiguo propietario,
        antiguo poseedor; proprietario, possessore, precedente proprietario""",
    "donor": """
        donor, source, depositor, seller; giver, gjevar, givar, avleverer, deponent; givare, donator;
        donateur, donatrice, déposant, versant, service versant; schenker, schenkerin, stifter, abgebende stelle;
        bewaargever; donante, depositante; donatore; luovuttaja""",
    "subject": """
        subject, depicted, topic; emne, omtalt, avbildet, avbilda; afbildet; ämne, omtalad, avbildad;
        sujet, représenté; thema, betreff, abgebildet, abgebildete person, dargestellte person; onderwerp,
        afgebeeld; materia, tema, representado; soggetto, raffigurato; aihe""",
}
