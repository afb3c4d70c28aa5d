<?xml version="1.0" encoding="UTF-8"?>
<eac-cpf xmlns="urn:isbn:1-931666-33-4" xmlns:xlink="http://www.w3.org/1999/xlink">
  <control>
    <recordId>P-7</recordId>
    <maintenanceStatus>new</maintenanceStatus>
    <maintenanceAgency><agencyCode>NO-LYV</agencyCode><agencyName>Lyngvær arkiv</agencyName></maintenanceAgency>
    <maintenanceHistory>
      <maintenanceEvent>
        <eventType>created</eventType>
        <eventDateTime standardDateTime="2022-06-14">14. juni 2022</eventDateTime>
        <agentType>human</agentType>
        <agent>Arkivaren</agent>
      </maintenanceEvent>
    </maintenanceHistory>
  </control>
  <cpfDescription>
    <identity>
      <entityId localType="LOKAL">7</entityId>
      <entityType>person</entityType>
      <nameEntry><part>Tøftøy, Ingrid</part></nameEntry>
    </identity>
    <description>
      <existDates>
        <dateRange><fromDate standardDate="1898">1898</fromDate><toDate standardDate="1980">1980</toDate></dateRange>
      </existDates>
      <occupation><term>Fyrvokter</term></occupation>
      <biogHist><p>Passet fyret i førti år.</p></biogHist>
    </description>
    <relations>
      <cpfRelation cpfRelationType="associative" xlink:type="simple" xlink:href="O-2">
        <relationEntry>Lyngvær Loslag</relationEntry>
      </cpfRelation>
    </relations>
  </cpfDescription>
</eac-cpf>
