<?xml version="1.0" encoding="UTF-8"?>
<eac-cpf xmlns="urn:isbn:1-931666-33-4" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:isbn:1-931666-33-4 eac-cpf.xsd">
  <control>
    <recordId>O-2</recordId>
    <maintenanceStatus>derived</maintenanceStatus>
    <maintenanceAgency>
      <agencyCode>NO-LYV</agencyCode>
      <agencyName>Lyngvær arkiv</agencyName>
    </maintenanceAgency>
    <languageDeclaration>
      <language languageCode="nob"></language>
      <script scriptCode="Latn"></script>
      <descriptiveNote>
        <p>Norsk bokmål i ISO 8859-1</p>
      </descriptiveNote>
    </languageDeclaration>
    <maintenanceHistory>
      <maintenanceEvent>
        <eventType>derived</eventType>
        <eventDateTime standardDateTime="2023-11-14">2023-11-14</eventDateTime>
        <agentType>machine</agentType>
        <agent xml:id="fondsgraph-1">fondsgraph 0.1.0</agent>
        <eventDescription>Rebuilt from RiC-O.</eventDescription>
      </maintenanceEvent>
    </maintenanceHistory>
  </control>
  <cpfDescription>
    <identity>
      <entityId localType="LOKAL">O-2</entityId>
      <entityType>corporateBody</entityType>
      <nameEntry>
        <part>Lyngvær Loslag</part>
      </nameEntry>
    </identity>
    <description>
      <functions>
        <function>
          <?fondsgraph authority=Lyngvær Loslag/negotiate?>
          <term>Forhandle om lønn og vilkår</term>
          <descriptiveNote>
            <p>Også de lokale avtalene.</p>
          </descriptiveNote>
        </function>
        <function>
          <?fondsgraph authority=Lyngvær Loslag/boats; broader=Lyngvær Loslag/negotiate?>
          <term>Holde losbåt</term>
        </function>
      </functions>
      <biogHist>
        <p>Stiftet i 1951.</p>
      </biogHist>
    </description>
    <relations>
      <resourceRelation resourceRelationType="creatorOf" xml:id="A-2" xlink:href="ead.xml" xlink:type="simple">
        <relationEntry>Loslagets sakarkiv</relationEntry>
      </resourceRelation>
    </relations>
  </cpfDescription>
</eac-cpf>
