<?xml version="1.0" encoding="UTF-8"?>
<!-- Each element is spelt and placed as the DIAS profile of EAD has it, and has no more than the profile asks for. -->
<ead xmlns="urn:isbn:1-931666-33-4" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
     xsi:schemaLocation="urn:isbn:1-931666-33-4 dias-ead.xsd">
  <control>
    <recordid>LOKAL:45123</recordid>
    <maintenanceStatus>new</maintenanceStatus>
    <maintenanceagency><agencycode>ORG:220918-8765</agencycode><agencyname>Lyngvær arkiv</agencyname></maintenanceagency>
    <languagedeclaration>
      <language langcode="nob"/><script scriptcode="ISO 8859-1"/>
      <descriptivenote><p>Norsk i ISO 8859-1</p></descriptivenote>
    </languagedeclaration>
    <localtypedeclaration>
      <abbr>plass</abbr><abbr>hylle</abbr><citation href="https://lyngvaer.example/ordlister"/>
      <descriptivenote><p>Ord for plassering</p></descriptivenote>
    </localtypedeclaration>
    <maintenanceHistory>
      <maintenanceEvent>
        <eventType>created</eventType><eventDateTime>2018-03-01T10:15:00</eventDateTime>
        <agentType>human</agentType><agent id="rs">Randi Skarvik</agent>
      </maintenanceEvent>
    </maintenanceHistory>
    <filedesc>
      <titlestmt><titleproper>Arkivbeskrivelse for Lyngvær losstasjon</titleproper></titlestmt>
      <editionstmt><edition>Version 1.0</edition></editionstmt>
    </filedesc>
  </control>
  <archdesc level="Arkiv">
    <did>
      <origination label="creator"><name identifier="ORG:999999999"><part>Lyngvær losstasjon</part></name></origination>
      <unittitle>Lyngvær losstasjon</unittitle>
      <unitid countrycode="NO" repositorycode="ORG:220918-8765">45123</unitid>
      <unitdatestructured><daterange><fromdate>1918</fromdate><todate>1990-06-30</todate></daterange></unitdatestructured>
      <physdescset parallel="false" coverage="Whole">
        <physdescstructured><quantity>12</quantity></physdescstructured>
      </physdescset>
    </did>
    <scopecontent><p>Journaler og brev.</p></scopecontent>
    <custodhist><p>Avlevert i 1991.</p></custodhist>
    <legalstatus><p><ref href="https://lyngvaer.example/vedtak/1"/></p></legalstatus>
    <accessrestrict><p>Personalsaker er sperret i 60 år.</p></accessrestrict>
    <accessrestrict><p>Bilag er kassert.</p></accessrestrict>
    <appraisal><p>Bevaringsplanen av 1990.</p></appraisal>
    <relatedmaterial><p>Se fyrvesenets arkiv.</p></relatedmaterial>
    <controlaccess><subject><part>Losing</part></subject><geogname><part>Lyngvær</part></geogname></controlaccess>
    <dsc>
      <c ID="ID1" level="otherlevel" otherlevel="classificationstructure">
        <did><unittitle>Arkivskjema</unittitle><unitid label="2014:1">1</unitid></did>
        <scopecontent><p>Etter emne.</p></scopecontent>
        <legalstatus><p><date>1975-02-11</date></p></legalstatus>
        <c ID="ID2" level="otherlevel" otherlevel="structuralunit">
          <did><unittitle>Vakt</unittitle><unitid>1.1</unitid></did>
          <legalstatus><p><date>1975-02-11</date></p><p>Dnr 21-1975/33</p></legalstatus>
          <unitid localtype="relations"><ref target="ID3" linkrole="internal">har blitt erstattet av</ref></unitid>
        </c>
        <c ID="ID3" level="otherlevel" otherlevel="structuralunit">
          <did><unittitle>Beredskap</unittitle><unitid>1.2</unitid></did>
          <legalstatus><p><date>1980-01-01</date></p></legalstatus>
          <unitid localtype="relations"><ref target="ID2" linkrole="internal">erstatter</ref></unitid>
        </c>
      </c>
      <c ID="ID4" level="otherlevel" otherlevel="recordkeepingentity ">
        <did><unittitle>Arkivenheter</unittitle><unitid>AE</unitid></did>
        <c ID="ID5" level="otherlevel" otherlevel=" volum">
          <did>
            <unitid>A-1</unitid>
            <physdescstructured coverage="whole" physdescstructuredtype="spaceoccupied">
              <quantity>0,1</quantity><unittype>hyllemeter</unittype>
            </physdescstructured>
            <unitdatestructured><daterange><fromdate>1918-05-01</fromdate></daterange></unitdatestructured>
            <physlock localtype="hylle">hylle 5</physlock>
            <daoset>
              <dao daotype="derived" href="content/a-1.pdf" label="Skannet journal"/>
              <dao href="content/a-1.txt" label="Avskrift"/>
            </daoset>
          </did>
          <userestrict><p>Fri bruk.</p></userestrict>
          <accessrestrict><p>Sperret i 60 år.</p><p>Dubletter er kassert.</p></accessrestrict>
          <scopecontent><p>Vaktjournal.</p></scopecontent>
        </c>
        <c ID="ID6" level="item" otherlevel="volum">
          <did><unittitle>Boks</unittitle><unitid>A-2</unitid><physlock>rom 102:35</physlock></did>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
