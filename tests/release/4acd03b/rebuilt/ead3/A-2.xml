<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="http://ead3.archivists.org/schema/">
  <control>
    <recordid>A-2</recordid>
    <filedesc>
      <titlestmt>
        <titleproper altrender="fondsgraph: supplied=yes">Loslagets sakarkiv</titleproper>
      </titlestmt>
    </filedesc>
    <maintenancestatus altrender="fondsgraph: supplied=yes" value="derived"/>
    <maintenanceagency>
      <agencyname altrender="fondsgraph: supplied=yes"></agencyname>
    </maintenanceagency>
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
      <unitid>A-2</unitid>
      <unittitle>Loslagets sakarkiv</unittitle>
      <unitdate normal="1969-01-08/2009-06-14">1969-01-08–2009-06-14</unitdate>
      <origination label="creator">
        <corpname identifier="O-2">
          <part>Lyngvær Loslag</part>
        </corpname>
      </origination>
      <physdescstructured physdescstructuredtype="materialtype" coverage="whole" altrender="fondsgraph: coverage=; size=392">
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
    <dsc>
      <c level="series" altrender="fondsgraph: type=grouping">
        <did>
          <unitid>3</unitid>
          <unittitle>(3) Tariffsaker</unittitle>
          <unitdate normal="1969-01-08/2009-06-14">1969-01-08–2009-06-14</unitdate>
        </did>
        <c level="file">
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
              <persname relator="saksbehandler">
                <part>Randi Skarvik</part>
              </persname>
            </origination>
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
          <c level="item" audience="internal">
            <did>
              <unitid localtype="journalnummer">009-00012</unitid>
              <unittitle>HEMMELIG krav</unittitle>
              <unitdate certainty="inferred" normal="2009">2009</unitdate>
              <origination>
                <name relator="avsender" altrender="fondsgraph: kind=sender">
                  <part>Losbåtklubben</part>
                </name>
              </origination>
              <dao label="notater.txt" href="09-00001/notater.txt" altrender="fondsgraph: media_type=text/plain; size=107" daotype="borndigital"/>
              <dao label="brev.txt" href="09-00001/brev.txt" altrender="fondsgraph: media_type=text/plain; size=20" daotype="borndigital"/>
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
      <c level="file" audience="internal">
        <did>
          <unitid localtype="saksnummer">09-00002</unitid>
          <unittitle>HEMMELIG personalsak</unittitle>
          <unitdatestructured unitdatetype="inclusive">
            <daterange>
              <fromdate standarddate="2009-03-02">02.03.2009</fromdate>
            </daterange>
          </unitdatestructured>
        </did>
        <odd localtype="lesetilgang">
          <head>Lesetilgang</head>
          <p>styret</p>
        </odd>
      </c>
    </dsc>
  </archdesc>
</ead>
