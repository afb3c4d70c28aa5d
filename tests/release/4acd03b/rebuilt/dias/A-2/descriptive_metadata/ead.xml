<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="http://ead3.archivists.org/schema/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://ead3.archivists.org/schema/ ead.xsd">
  <control>
    <recordid>A-2</recordid>
    <filedesc>
      <titlestmt>
        <titleproper>Loslagets sakarkiv</titleproper>
      </titlestmt>
    </filedesc>
    <maintenancestatus value="derived"/>
    <maintenanceagency>
      <agencycode>NO-LYV</agencycode>
      <agencyname>Lyngvær arkiv</agencyname>
    </maintenanceagency>
    <languagedeclaration>
      <language langcode="nob"></language>
      <script scriptcode="Latn"></script>
      <descriptivenote>
        <p>Norsk bokmål i ISO 8859-1</p>
      </descriptivenote>
    </languagedeclaration>
    <maintenancehistory>
      <maintenanceevent>
        <eventtype value="derived"/>
        <eventdatetime standarddatetime="2023-11-14">2023-11-14</eventdatetime>
        <agenttype value="machine"/>
        <agent>fondsgraph 0.1.0</agent>
        <eventdescription>Rebuilt from RiC-O.</eventdescription>
      </maintenanceevent>
    </maintenancehistory>
  </control>
  <archdesc level="fonds">
    <did>
      <unitid countrycode="NO" repositorycode="LYV">A-2</unitid>
      <unittitle>Loslagets sakarkiv</unittitle>
      <unitdatestructured>
        <daterange>
          <fromdate standarddate="1969-01-08">1969-01-08</fromdate>
          <todate standarddate="2009-06-14">2009-06-14</todate>
        </daterange>
      </unitdatestructured>
      <origination label="creator">
        <corpname identifier="O-2">
          <part>Lyngvær Loslag</part>
        </corpname>
      </origination>
      <physdescstructured physdescstructuredtype="materialtype" coverage="whole" altrender="fondsgraph: size=392">
        <quantity>4</quantity>
        <unittype>filer</unittype>
      </physdescstructured>
    </did>
    <scopecontent>
      <p>Uttrekk fra saksbehandlingssystemet.</p>
    </scopecontent>
    <fileplan>
      <list listtype="unordered">
        <item altrender="fondsgraph: notation=3">(3) Tariffsaker<list listtype="unordered"><item altrender="fondsgraph: notation=310">310 TARIFF</item></list></item>
      </list>
    </fileplan>
    <relations>
      <relation relationtype="cpfrelation" href="eac-cpf.xml">
        <relationentry>Lyngvær Loslag</relationentry>
      </relation>
      <relation relationtype="cpfrelation" href="eac-cpf-randi-skarvik-0056e1b148ee.xml">
        <relationentry>Randi Skarvik</relationentry>
      </relation>
    </relations>
    <dsc>
      <c level="series" id="IDf584df0b3c30916f0e72af27678cbc98" altrender="fondsgraph: type=grouping">
        <did>
          <unitid>3</unitid>
          <unittitle>(3) Tariffsaker</unittitle>
          <unitdatestructured>
            <daterange>
              <fromdate standarddate="1969-01-08">1969-01-08</fromdate>
              <todate standarddate="2009-06-14">2009-06-14</todate>
            </daterange>
          </unitdatestructured>
          <physloc>Magasin 1</physloc>
        </did>
        <c level="file" id="ID46ed086ddd5d2d893c25e94f88e067b6">
          <did>
            <unitid localtype="saksnummer">09-00001</unitid>
            <unittitle>Losavgiften</unittitle>
            <unitdatestructured unitdatetype="inclusive">
              <daterange>
                <fromdate standarddate="1969-01-08">08.01.69</fromdate>
                <todate standarddate="2009-06-14">14.06.2009</todate>
              </daterange>
            </unitdatestructured>
            <origination>
              <persname relator="saksbehandler" identifier="randi-skarvik-0056e1b148ee">
                <part>Randi Skarvik</part>
              </persname>
            </origination>
            <physloc>Magasin 1</physloc>
          </did>
          <odd localtype="lesetilgang">
            <head>Lesetilgang</head>
            <p>fri</p>
          </odd>
          <controlaccess>
            <function identifier="Lyngvær Loslag/negotiate">
              <part>Forhandle om lønn og vilkår</part>
            </function>
          </controlaccess>
          <odd localtype="type" altrender="fondsgraph: kind=classification; notation=3">
            <head>Type</head>
            <p>(3) Tariffsaker</p>
          </odd>
          <odd localtype="arkivnøkkel" altrender="fondsgraph: broader=3; kind=classification; notation=310">
            <head>Arkivnøkkel</head>
            <p>310 TARIFF</p>
          </odd>
          <c level="item" id="ID4448d711f86eadee499802f094b0f8b7" audience="internal">
            <did>
              <unitid localtype="journalnummer">009-00012</unitid>
              <unittitle>HEMMELIG krav</unittitle>
              <unitdatestructured certainty="inferred">
                <daterange>
                  <fromdate standarddate="2009">2009</fromdate>
                  <todate standarddate="2009">2009</todate>
                </daterange>
              </unitdatestructured>
              <origination>
                <name relator="avsender" altrender="fondsgraph: kind=sender">
                  <part>Losbåtklubben</part>
                </name>
              </origination>
              <physloc>Magasin 1</physloc>
              <daoset>
                <dao label="notater.txt" href="09-00001/notater.txt" altrender="fondsgraph: media_type=text/plain; size=107" daotype="borndigital"/>
                <dao label="brev.txt" href="09-00001/brev.txt" altrender="fondsgraph: media_type=text/plain; size=20" daotype="borndigital"/>
              </daoset>
            </did>
            <odd localtype="type">
              <head>Type</head>
              <p>brev</p>
            </odd>
            <odd localtype="vedlegg">
              <head>Vedlegg</head>
              <p><ref href="09-00001/brev.txt">brev.txt</ref></p>
            </odd>
          </c>
        </c>
      </c>
      <c level="file" id="ID56c6c0dad850eac05966024e6b723cee" audience="internal">
        <did>
          <unitid localtype="saksnummer">09-00002</unitid>
          <unittitle>HEMMELIG personalsak</unittitle>
          <unitdatestructured unitdatetype="inclusive">
            <daterange>
              <fromdate standarddate="2009-03-02">02.03.2009</fromdate>
            </daterange>
          </unitdatestructured>
          <physloc>Magasin 1</physloc>
        </did>
        <odd localtype="lesetilgang">
          <head>Lesetilgang</head>
          <p>styret</p>
        </odd>
      </c>
    </dsc>
  </archdesc>
</ead>
