<?xml version='1.0' encoding='UTF-8'?>
<dkabm:collection xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:dkabm="http://biblstandard.dk/abm/namespace/dkabm/" xmlns:ac="http://biblstandard.dk/ac/namespace/" xmlns:dkdcplus="http://biblstandard.dk/abm/namespace/dkdcplus/">
  <dkabm:record>
    <ac:identifier>11</ac:identifier>
    <ac:source>Lyngvær bibliotek</ac:source>
    <dc:title>Lyset i havgapet</dc:title>
    <dc:creator xsi:type="dkdcplus:aut">Ingrid Tøftøy</dc:creator>
    <dc:creator>Olav Brekkan</dc:creator>
    <dc:subject xsi:type="dkdcplus:DBCF">fyrvesen</dc:subject>
    <dc:publisher>Lyngvær : Skjæret forlag</dc:publisher>
    <dc:date>1961</dc:date>
    <dc:type>tekst</dc:type>
    <dc:format>papirform</dc:format>
    <dc:language>bokmål</dc:language>
    <dcterms:spatial>Lyngvær</dcterms:spatial>
  </dkabm:record>
</dkabm:collection>
