<?xml version='1.0' encoding='UTF-8'?>
<dkabm:collection xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:dkabm="http://biblstandard.dk/abm/namespace/dkabm/" xmlns:ac="http://biblstandard.dk/ac/namespace/" xmlns:dkdcplus="http://biblstandard.dk/abm/namespace/dkdcplus/">
  <dkabm:record>
    <ac:identifier>https://lyngvaer.example/record/A-1</ac:identifier>
    <ac:source>Lyngvær arkiv</ac:source>
    <dc:title>Fyrvokterens papirer</dc:title>
    <dkdcplus:preferredName>Tøftøy, Ingrid</dkdcplus:preferredName>
    <dkdcplus:actPeriod>1898-1980</dkdcplus:actPeriod>
    <dc:subject>Fyrvesen</dc:subject>
    <dc:description>Hun skrev i Lyngvær Tidende.</dc:description>
    <dc:description>Ordnet etter emne.</dc:description>
    <dc:date>ca. 1920–1975</dc:date>
    <dc:type xsi:type="dcterms:DCMIType">Collection</dc:type>
    <dc:format>0,4 hyllemeter</dc:format>
    <dc:identifier>A-1</dc:identifier>
    <dc:identifier xsi:type="dcterms:URI">https://lyngvaer.example/record/A-1</dc:identifier>
    <dc:language>Bokmål</dc:language>
    <dcterms:hasPart>https://lyngvaer.example/record/A-1/s1</dcterms:hasPart>
    <dcterms:spatial>Lyngvær</dcterms:spatial>
    <dcterms:temporal xsi:type="dcterms:Period">start=1920; end=1975</dcterms:temporal>
  </dkabm:record>
  <dkabm:record>
    <ac:identifier>https://lyngvaer.example/record/A-1/s1</ac:identifier>
    <ac:source>Lyngvær arkiv</ac:source>
    <dc:title>Vaktjournaler</dc:title>
    <dkdcplus:preferredName>Tøftøy, Ingrid</dkdcplus:preferredName>
    <dkdcplus:actPeriod>1898-1980</dkdcplus:actPeriod>
    <dc:date>1920-årene</dc:date>
    <dc:type xsi:type="dcterms:DCMIType">Collection</dc:type>
    <dc:identifier>F</dc:identifier>
    <dc:identifier xsi:type="dcterms:URI">https://lyngvaer.example/record/A-1/s1</dc:identifier>
    <dcterms:isPartOf>https://lyngvaer.example/record/A-1</dcterms:isPartOf>
    <dcterms:hasPart>https://lyngvaer.example/record/A-1/F+1,~C3~A5</dcterms:hasPart>
    <dcterms:hasPart>https://lyngvaer.example/record/A-1/fl</dcterms:hasPart>
    <dcterms:hasPart>https://lyngvaer.example/record/A-1/s1/5fd3ce6162b5</dcterms:hasPart>
    <dcterms:temporal xsi:type="dcterms:Period">start=1920; end=1929</dcterms:temporal>
    <dc:rights>Bare på lesesalen.</dc:rights>
  </dkabm:record>
  <dkabm:record>
    <ac:identifier>https://lyngvaer.example/record/A-1/F+1,~C3~A5</ac:identifier>
    <ac:source>Lyngvær arkiv</ac:source>
    <dc:title>Stormen</dc:title>
    <dkdcplus:preferredName>Tøftøy, Ingrid</dkdcplus:preferredName>
    <dkdcplus:actPeriod>1898-1980</dkdcplus:actPeriod>
    <dc:subject>Brekkan, Olav</dc:subject>
    <dc:date>17. mai 1924</dc:date>
    <dc:type xsi:type="dcterms:DCMIType">Collection</dc:type>
    <dc:identifier>F 1/å</dc:identifier>
    <dc:identifier xsi:type="dcterms:URI">https://lyngvaer.example/record/A-1/F+1,~C3~A5</dc:identifier>
    <dcterms:isPartOf>https://lyngvaer.example/record/A-1/s1</dcterms:isPartOf>
    <dcterms:hasFormat>https://filer.example/stormen.pdf</dcterms:hasFormat>
    <dcterms:temporal xsi:type="dcterms:Period">start=1924-05-17; end=1924-05-17</dcterms:temporal>
  </dkabm:record>
  <dkabm:record>
    <ac:identifier>https://lyngvaer.example/record/A-1/fl</ac:identifier>
    <ac:source>Lyngvær arkiv</ac:source>
    <dc:title>Flaskepost</dc:title>
    <dkdcplus:preferredName>Tøftøy, Ingrid</dkdcplus:preferredName>
    <dkdcplus:actPeriod>1898-1980</dkdcplus:actPeriod>
    <dc:type xsi:type="dcterms:DCMIType">Collection</dc:type>
    <dc:identifier xsi:type="dcterms:URI">https://lyngvaer.example/record/A-1/fl</dc:identifier>
    <dcterms:isPartOf>https://lyngvaer.example/record/A-1/s1</dcterms:isPartOf>
  </dkabm:record>
  <dkabm:record>
    <ac:identifier>https://lyngvaer.example/record/A-1/s1/5fd3ce6162b5</ac:identifier>
    <ac:source>Lyngvær arkiv</ac:source>
    <dc:title>Løst ark</dc:title>
    <dkdcplus:preferredName>Tøftøy, Ingrid</dkdcplus:preferredName>
    <dkdcplus:actPeriod>1898-1980</dkdcplus:actPeriod>
    <dc:type xsi:type="dcterms:DCMIType">Text</dc:type>
    <dc:identifier xsi:type="dcterms:URI">https://lyngvaer.example/record/A-1/s1/5fd3ce6162b5</dc:identifier>
    <dcterms:isPartOf>https://lyngvaer.example/record/A-1/s1</dcterms:isPartOf>
  </dkabm:record>
</dkabm:collection>
