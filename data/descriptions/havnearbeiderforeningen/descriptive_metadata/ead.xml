<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented fonds that uses every row of the DIAS profile of EAD3. -->
<ead xmlns="http://ead3.archivists.org/schema/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://ead3.archivists.org/schema/ ead.xsd">
  <control>
    <recordid>NVB-A-1001</recordid>
    <filedesc>
      <titlestmt>
        <titleproper>Arkivbeskrivelse for Nordvik Havnearbeiderforening</titleproper>
      </titlestmt>
      <editionstmt>
        <edition>Versjon 1.1</edition>
      </editionstmt>
    </filedesc>
    <maintenancestatus value="revised"/>
    <maintenanceagency countrycode="NO">
      <agencycode>NO-NVB</agencycode>
      <agencyname>Nordvik byarkiv</agencyname>
    </maintenanceagency>
    <languagedeclaration>
      <language langcode="nob">Bokmål</language>
      <script scriptcode="Latn">Latinsk</script>
      <descriptivenote><p>Norsk bokmål i ISO 8859-1</p></descriptivenote>
    </languagedeclaration>
    <localtypedeclaration>
      <abbr>plasstyper</abbr>
      <citation href="https://nordvik.example/ordlister/plasstyper">Plasstyper</citation>
      <descriptivenote><p>Byarkivets ord for hvor en arkivenhet står.</p></descriptivenote>
    </localtypedeclaration>
    <maintenancehistory>
      <maintenanceevent>
        <eventtype value="created"/>
        <eventdatetime standarddatetime="2021-03-08T09:30:00">8. mars 2021</eventdatetime>
        <agenttype value="human"/>
        <agent id="ordner-1">Turid Eikemo</agent>
      </maintenanceevent>
    </maintenancehistory>
  </control>
  <archdesc level="fonds">
    <did>
      <unitid countrycode="NO" repositorycode="NVB">A-1001</unitid>
      <unittitle>Nordvik Havnearbeiderforening</unittitle>
      <unitdatestructured>
        <daterange>
          <fromdate standarddate="1918">1918</fromdate>
          <todate standarddate="2012-12-31">2012-12-31</todate>
        </daterange>
      </unitdatestructured>
      <origination label="creator">
        <corpname identifier="LOKAL:1001"><part>Nordvik Havnearbeiderforening</part></corpname>
      </origination>
      <physdescset parallel="true" coverage="whole">
        <physdescstructured physdescstructuredtype="spaceoccupied" coverage="whole">
          <quantity>4.5</quantity>
          <unittype>hyllemeter</unittype>
        </physdescstructured>
        <physdescstructured physdescstructuredtype="carrier" coverage="whole">
          <quantity>41</quantity>
          <unittype>bokser</unittype>
        </physdescstructured>
      </physdescset>
    </did>
    <custodhist>
      <p>Arkivet stod på loftet i Folkets Hus til foreningen leverte det til byarkivet i 2019.</p>
    </custodhist>
    <scopecontent>
      <p>Møtebøker, tariffsaker og medlemslister etter sjauerne og kranførerne i Nordvik havn.</p>
      <p>Årene 1941 til 1944 mangler. Protokollene ble gjemt under krigen og er ikke funnet igjen.</p>
    </scopecontent>
    <appraisal>
      <p>Regnskapsbilag eldre enn ti år er kassert etter byarkivets bevaringsplan.</p>
    </appraisal>
    <legalstatus>
      <p><ref href="https://nordvik.example/vedtak/2019-14">Bevaringsvedtak 2019/14</ref></p>
    </legalstatus>
    <accessrestrict localtype="klausulering">
      <p>Saker om enkeltmedlemmer er sperret i 60 år.</p>
    </accessrestrict>
    <accessrestrict localtype="kassasjon">
      <p>Kontingentkort fra før 1950 er kassert.</p>
    </accessrestrict>
    <relatedmaterial>
      <p>Se også arkivet etter Solveig Myrvang, A-1002.</p>
    </relatedmaterial>
    <controlaccess>
      <subject><part>Fagforeninger</part></subject>
      <subject><part>Streik</part></subject>
      <corpname><part>Nordvik Dampskibsselskab</part></corpname>
      <famname><part>Slekten Brattbakk</part></famname>
      <name><part>Havnedirektoratets distriktskontor</part></name>
      <persname identifier="NVB-P-0007"><part>Myrvang, Solveig</part></persname>
      <geogname identifier="https://steder.example/nordvik"><part>Nordvik</part></geogname>
      <occupation><part>Havnearbeidere</part></occupation>
      <genreform><part>Møtebøker</part></genreform>
      <function><part>Tarifforhandlinger</part></function>
    </controlaccess>
    <dsc>
      <c id="nokkel" level="otherlevel" otherlevel="classificationstructure">
        <did>
          <unitid label="1975:2">1</unitid>
          <unittitle>Foreningens arkivnøkkel</unittitle>
        </did>
        <scopecontent><p>Ordner sakene etter emne.</p></scopecontent>
        <legalstatus><p><date>1975-02-11</date></p></legalstatus>
        <c id="lonn" level="otherlevel" otherlevel="structuralunit">
          <did>
            <unitid>1.1</unitid>
            <unittitle>Lønn og akkord</unittitle>
            <unitid localtype="relations"><ref target="tariff" linkrole="internal">har blitt erstattet av</ref></unitid>
          </did>
          <legalstatus><p><date>1975-02-11</date> Styresak 4/75</p></legalstatus>
        </c>
        <c id="tariff" level="otherlevel" otherlevel="structuralunit">
          <did>
            <unitid>1.2</unitid>
            <unittitle>Tariff</unittitle>
            <unitid localtype="relations"><ref target="lonn" linkrole="internal">erstatter</ref></unitid>
          </did>
          <legalstatus><p><date>1990-09-03</date> Styresak 22/90</p></legalstatus>
        </c>
      </c>
      <c id="enheter" level="otherlevel" otherlevel="recordkeepingentity">
        <did>
          <unitid>AE</unitid>
          <unittitle>Arkivenheter</unittitle>
        </did>
        <c id="serie-a" level="series">
          <did>
            <unitid>A</unitid>
            <unittitle>Møtebøker</unittitle>
            <unitdatestructured>
              <daterange><fromdate standarddate="1918">1918</fromdate><todate standarddate="2012">2012</todate></daterange>
            </unitdatestructured>
            <physdescstructured physdescstructuredtype="spaceoccupied" coverage="whole">
              <quantity>0.8</quantity>
              <unittype>hyllemeter</unittype>
            </physdescstructured>
            <physloc localtype="rom">Magasin 1</physloc>
          </did>
          <scopecontent><p>Referater fra årsmøter, medlemsmøter og styremøter.</p></scopecontent>
          <c id="a-1" level="otherlevel" otherlevel="stykke">
            <did>
              <unitid>A-0001</unitid>
              <unittitle>Forhandlingsprotokoll</unittitle>
              <unitdatestructured>
                <daterange><fromdate standarddate="1918-05-01">1918-05-01</fromdate><todate standarddate="1931">1931</todate></daterange>
              </unitdatestructured>
              <physloc localtype="hylle">Hylle 5</physloc>
              <daoset>
                <dao daotype="derived" href="https://nordvik.example/filer/a-0001.pdf" label="Skannet protokoll"/>
                <dao daotype="borndigital" href="https://nordvik.example/filer/a-0001.txt" label="Avskrift"/>
              </daoset>
            </did>
          </c>
        </c>
        <c id="serie-d" level="series">
          <did>
            <unitid>D</unitid>
            <unittitle>Sakarkiv</unittitle>
            <unitdatestructured><daterange><fromdate standarddate="1921">1921</fromdate></daterange></unitdatestructured>
            <physloc localtype="rom">Magasin 1</physloc>
          </did>
          <accessrestrict localtype="klausulering"><p>Mapper om yrkesskader er sperret i 60 år.</p></accessrestrict>
          <accessrestrict localtype="kassasjon"><p>Dubletter av rundskriv er kassert.</p></accessrestrict>
          <c id="d-1" level="file">
            <did>
              <unitid>D-0001</unitid>
              <unittitle>Havnestreiken</unittitle>
              <unitdatestructured>
                <daterange><fromdate standarddate="1924">1924</fromdate><todate standarddate="1925">1925</todate></daterange>
              </unitdatestructured>
              <physloc localtype="hylle">Hylle 6</physloc>
            </did>
            <controlaccess><subject><part>Streik</part></subject></controlaccess>
            <c id="d-1-1" level="item">
              <did>
                <unitid>D-0001-01</unitid>
                <unittitle>Fotografi av streikevaktene på Kullkaia</unittitle>
                <physloc localtype="server">Digitalt depot</physloc>
                <dao daotype="derived" href="https://nordvik.example/filer/d-0001-01.tif" label="Skannet fotografi"/>
              </did>
              <userestrict><p>Fotografen skal navngis ved bruk.</p></userestrict>
            </c>
          </c>
          <c id="d-2" level="file" audience="internal">
            <did>
              <unitid>D-0002</unitid>
              <unittitle>Yrkesskade, Halvard Brattbakk</unittitle>
              <physloc localtype="hylle">Hylle 6</physloc>
            </did>
          </c>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
