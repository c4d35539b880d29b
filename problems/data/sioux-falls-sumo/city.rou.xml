<routes>
    <vType id="bus" vClass="bus"><param key="has.rerouting.device" value="false"/></vType>
    <flow id="bus1-out" type="bus" begin="0" end="900" period="600">
        <route edges="1-3 3-4 4-5 5-9 9-10 10-15 15-22 22-21"/>
        <stop lane="1-3_0" endPos="30" duration="20" parking="true"/>
        <stop lane="3-4_0" endPos="30" duration="20" parking="true"/>
        <stop lane="4-5_0" endPos="30" duration="20" parking="true"/>
        <stop lane="5-9_0" endPos="30" duration="20" parking="true"/>
        <stop lane="9-10_0" endPos="30" duration="20" parking="true"/>
        <stop lane="10-15_0" endPos="30" duration="20" parking="true"/>
        <stop lane="15-22_0" endPos="30" duration="20" parking="true"/>
        <stop lane="22-21_0" endPos="30" duration="20" parking="true"/>
    </flow>
    <flow id="bus1-back" type="bus" begin="0" end="900" period="600">
        <route edges="21-22 22-15 15-10 10-9 9-5 5-4 4-3 3-1"/>
        <stop lane="21-22_0" endPos="30" duration="20" parking="true"/>
        <stop lane="22-15_0" endPos="30" duration="20" parking="true"/>
        <stop lane="15-10_0" endPos="30" duration="20" parking="true"/>
        <stop lane="10-9_0" endPos="30" duration="20" parking="true"/>
        <stop lane="9-5_0" endPos="30" duration="20" parking="true"/>
        <stop lane="5-4_0" endPos="30" duration="20" parking="true"/>
        <stop lane="4-3_0" endPos="30" duration="20" parking="true"/>
        <stop lane="3-1_0" endPos="30" duration="20" parking="true"/>
    </flow>
    <flow id="bus2-out" type="bus" begin="0" end="900" period="600">
        <route edges="2-6 6-8 8-16 16-17 17-19 19-20"/>
        <stop lane="2-6_0" endPos="30" duration="20" parking="true"/>
        <stop lane="6-8_0" endPos="30" duration="20" parking="true"/>
        <stop lane="8-16_0" endPos="30" duration="20" parking="true"/>
        <stop lane="16-17_0" endPos="30" duration="20" parking="true"/>
        <stop lane="17-19_0" endPos="30" duration="20" parking="true"/>
        <stop lane="19-20_0" endPos="30" duration="20" parking="true"/>
    </flow>
    <flow id="bus2-back" type="bus" begin="0" end="900" period="600">
        <route edges="20-19 19-17 17-16 16-8 8-6 6-2"/>
        <stop lane="20-19_0" endPos="30" duration="20" parking="true"/>
        <stop lane="19-17_0" endPos="30" duration="20" parking="true"/>
        <stop lane="17-16_0" endPos="30" duration="20" parking="true"/>
        <stop lane="16-8_0" endPos="30" duration="20" parking="true"/>
        <stop lane="8-6_0" endPos="30" duration="20" parking="true"/>
        <stop lane="6-2_0" endPos="30" duration="20" parking="true"/>
    </flow>
    <flow id="bus3-out" type="bus" begin="0" end="900" period="600">
        <route edges="12-11 11-10 10-16 16-18 18-7"/>
        <stop lane="12-11_0" endPos="30" duration="20" parking="true"/>
        <stop lane="11-10_0" endPos="30" duration="20" parking="true"/>
        <stop lane="10-16_0" endPos="30" duration="20" parking="true"/>
        <stop lane="16-18_0" endPos="30" duration="20" parking="true"/>
        <stop lane="18-7_0" endPos="30" duration="20" parking="true"/>
    </flow>
    <flow id="bus3-back" type="bus" begin="0" end="900" period="600">
        <route edges="7-18 18-16 16-10 10-11 11-12"/>
        <stop lane="7-18_0" endPos="30" duration="20" parking="true"/>
        <stop lane="18-16_0" endPos="30" duration="20" parking="true"/>
        <stop lane="16-10_0" endPos="30" duration="20" parking="true"/>
        <stop lane="10-11_0" endPos="30" duration="20" parking="true"/>
        <stop lane="11-12_0" endPos="30" duration="20" parking="true"/>
    </flow>
    <flow id="bus4-out" type="bus" begin="0" end="900" period="900">
        <route edges="4-11 11-14 14-23 23-24 24-13"/>
        <stop lane="4-11_0" endPos="30" duration="20" parking="true"/>
        <stop lane="11-14_0" endPos="30" duration="20" parking="true"/>
        <stop lane="14-23_0" endPos="30" duration="20" parking="true"/>
        <stop lane="23-24_0" endPos="30" duration="20" parking="true"/>
        <stop lane="24-13_0" endPos="30" duration="20" parking="true"/>
    </flow>
    <flow id="bus4-back" type="bus" begin="0" end="900" period="900">
        <route edges="13-24 24-23 23-14 14-11 11-4"/>
        <stop lane="13-24_0" endPos="30" duration="20" parking="true"/>
        <stop lane="24-23_0" endPos="30" duration="20" parking="true"/>
        <stop lane="23-14_0" endPos="30" duration="20" parking="true"/>
        <stop lane="14-11_0" endPos="30" duration="20" parking="true"/>
        <stop lane="11-4_0" endPos="30" duration="20" parking="true"/>
    </flow>
    <flow id="bus5-out" type="bus" begin="0" end="900" period="900">
        <route edges="7-8 8-9 9-10 10-17"/>
        <stop lane="7-8_0" endPos="30" duration="20" parking="true"/>
        <stop lane="8-9_0" endPos="30" duration="20" parking="true"/>
        <stop lane="9-10_0" endPos="30" duration="20" parking="true"/>
        <stop lane="10-17_0" endPos="30" duration="20" parking="true"/>
    </flow>
    <flow id="bus5-back" type="bus" begin="0" end="900" period="900">
        <route edges="17-10 10-9 9-8 8-7"/>
        <stop lane="17-10_0" endPos="30" duration="20" parking="true"/>
        <stop lane="10-9_0" endPos="30" duration="20" parking="true"/>
        <stop lane="9-8_0" endPos="30" duration="20" parking="true"/>
        <stop lane="8-7_0" endPos="30" duration="20" parking="true"/>
    </flow>
    <flow id="bus6-out" type="bus" begin="0" end="900" period="900">
        <route edges="13-24 24-21 21-20 20-19 19-15 15-14"/>
        <stop lane="13-24_0" endPos="30" duration="20" parking="true"/>
        <stop lane="24-21_0" endPos="30" duration="20" parking="true"/>
        <stop lane="21-20_0" endPos="30" duration="20" parking="true"/>
        <stop lane="20-19_0" endPos="30" duration="20" parking="true"/>
        <stop lane="19-15_0" endPos="30" duration="20" parking="true"/>
        <stop lane="15-14_0" endPos="30" duration="20" parking="true"/>
    </flow>
    <flow id="bus6-back" type="bus" begin="0" end="900" period="900">
        <route edges="14-15 15-19 19-20 20-21 21-24 24-13"/>
        <stop lane="14-15_0" endPos="30" duration="20" parking="true"/>
        <stop lane="15-19_0" endPos="30" duration="20" parking="true"/>
        <stop lane="19-20_0" endPos="30" duration="20" parking="true"/>
        <stop lane="20-21_0" endPos="30" duration="20" parking="true"/>
        <stop lane="21-24_0" endPos="30" duration="20" parking="true"/>
        <stop lane="24-13_0" endPos="30" duration="20" parking="true"/>
    </flow>
    <flow id="1-2" fromJunction="1" toJunction="2" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="1-3" fromJunction="1" toJunction="3" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="1-4" fromJunction="1" toJunction="4" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="1-5" fromJunction="1" toJunction="5" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="1-6" fromJunction="1" toJunction="6" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="1-7" fromJunction="1" toJunction="7" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="1-8" fromJunction="1" toJunction="8" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="1-9" fromJunction="1" toJunction="9" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="1-10" fromJunction="1" toJunction="10" begin="0" end="900" period="exp(0.0558081)" departLane="best"/>
    <flow id="1-11" fromJunction="1" toJunction="11" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="1-12" fromJunction="1" toJunction="12" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="1-13" fromJunction="1" toJunction="13" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="1-14" fromJunction="1" toJunction="14" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="1-15" fromJunction="1" toJunction="15" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="1-16" fromJunction="1" toJunction="16" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="1-17" fromJunction="1" toJunction="17" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="1-18" fromJunction="1" toJunction="18" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="1-19" fromJunction="1" toJunction="19" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="1-20" fromJunction="1" toJunction="20" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="1-21" fromJunction="1" toJunction="21" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="1-22" fromJunction="1" toJunction="22" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="1-23" fromJunction="1" toJunction="23" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="1-24" fromJunction="1" toJunction="24" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="2-1" fromJunction="2" toJunction="1" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="2-3" fromJunction="2" toJunction="3" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="2-4" fromJunction="2" toJunction="4" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="2-5" fromJunction="2" toJunction="5" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="2-6" fromJunction="2" toJunction="6" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="2-7" fromJunction="2" toJunction="7" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="2-8" fromJunction="2" toJunction="8" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="2-9" fromJunction="2" toJunction="9" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="2-10" fromJunction="2" toJunction="10" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="2-11" fromJunction="2" toJunction="11" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="2-12" fromJunction="2" toJunction="12" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="2-13" fromJunction="2" toJunction="13" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="2-14" fromJunction="2" toJunction="14" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="2-15" fromJunction="2" toJunction="15" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="2-16" fromJunction="2" toJunction="16" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="2-17" fromJunction="2" toJunction="17" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="2-19" fromJunction="2" toJunction="19" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="2-20" fromJunction="2" toJunction="20" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="2-22" fromJunction="2" toJunction="22" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="3-1" fromJunction="3" toJunction="1" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="3-2" fromJunction="3" toJunction="2" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="3-4" fromJunction="3" toJunction="4" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="3-5" fromJunction="3" toJunction="5" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="3-6" fromJunction="3" toJunction="6" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="3-7" fromJunction="3" toJunction="7" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="3-8" fromJunction="3" toJunction="8" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="3-9" fromJunction="3" toJunction="9" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="3-10" fromJunction="3" toJunction="10" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="3-11" fromJunction="3" toJunction="11" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="3-12" fromJunction="3" toJunction="12" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="3-13" fromJunction="3" toJunction="13" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="3-14" fromJunction="3" toJunction="14" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="3-15" fromJunction="3" toJunction="15" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="3-16" fromJunction="3" toJunction="16" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="3-17" fromJunction="3" toJunction="17" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="3-22" fromJunction="3" toJunction="22" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="3-23" fromJunction="3" toJunction="23" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="4-1" fromJunction="4" toJunction="1" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="4-2" fromJunction="4" toJunction="2" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="4-3" fromJunction="4" toJunction="3" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="4-5" fromJunction="4" toJunction="5" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="4-6" fromJunction="4" toJunction="6" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="4-7" fromJunction="4" toJunction="7" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="4-8" fromJunction="4" toJunction="8" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="4-9" fromJunction="4" toJunction="9" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="4-10" fromJunction="4" toJunction="10" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="4-11" fromJunction="4" toJunction="11" begin="0" end="900" period="exp(0.0643939)" departLane="best"/>
    <flow id="4-12" fromJunction="4" toJunction="12" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="4-13" fromJunction="4" toJunction="13" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="4-14" fromJunction="4" toJunction="14" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="4-15" fromJunction="4" toJunction="15" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="4-16" fromJunction="4" toJunction="16" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="4-17" fromJunction="4" toJunction="17" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="4-18" fromJunction="4" toJunction="18" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="4-19" fromJunction="4" toJunction="19" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="4-20" fromJunction="4" toJunction="20" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="4-21" fromJunction="4" toJunction="21" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="4-22" fromJunction="4" toJunction="22" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="4-23" fromJunction="4" toJunction="23" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="4-24" fromJunction="4" toJunction="24" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="5-1" fromJunction="5" toJunction="1" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="5-2" fromJunction="5" toJunction="2" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="5-3" fromJunction="5" toJunction="3" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="5-4" fromJunction="5" toJunction="4" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="5-6" fromJunction="5" toJunction="6" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="5-7" fromJunction="5" toJunction="7" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="5-8" fromJunction="5" toJunction="8" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="5-9" fromJunction="5" toJunction="9" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="5-10" fromJunction="5" toJunction="10" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="5-11" fromJunction="5" toJunction="11" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="5-12" fromJunction="5" toJunction="12" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="5-13" fromJunction="5" toJunction="13" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="5-14" fromJunction="5" toJunction="14" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="5-15" fromJunction="5" toJunction="15" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="5-16" fromJunction="5" toJunction="16" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="5-17" fromJunction="5" toJunction="17" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="5-19" fromJunction="5" toJunction="19" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="5-20" fromJunction="5" toJunction="20" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="5-21" fromJunction="5" toJunction="21" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="5-22" fromJunction="5" toJunction="22" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="5-23" fromJunction="5" toJunction="23" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="6-1" fromJunction="6" toJunction="1" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="6-2" fromJunction="6" toJunction="2" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="6-3" fromJunction="6" toJunction="3" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="6-4" fromJunction="6" toJunction="4" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="6-5" fromJunction="6" toJunction="5" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="6-7" fromJunction="6" toJunction="7" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="6-8" fromJunction="6" toJunction="8" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="6-9" fromJunction="6" toJunction="9" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="6-10" fromJunction="6" toJunction="10" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="6-11" fromJunction="6" toJunction="11" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="6-12" fromJunction="6" toJunction="12" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="6-13" fromJunction="6" toJunction="13" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="6-14" fromJunction="6" toJunction="14" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="6-15" fromJunction="6" toJunction="15" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="6-16" fromJunction="6" toJunction="16" begin="0" end="900" period="exp(0.0386364)" departLane="best"/>
    <flow id="6-17" fromJunction="6" toJunction="17" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="6-18" fromJunction="6" toJunction="18" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="6-19" fromJunction="6" toJunction="19" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="6-20" fromJunction="6" toJunction="20" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="6-21" fromJunction="6" toJunction="21" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="6-22" fromJunction="6" toJunction="22" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="6-23" fromJunction="6" toJunction="23" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="6-24" fromJunction="6" toJunction="24" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="7-1" fromJunction="7" toJunction="1" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="7-2" fromJunction="7" toJunction="2" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="7-3" fromJunction="7" toJunction="3" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="7-4" fromJunction="7" toJunction="4" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="7-5" fromJunction="7" toJunction="5" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="7-6" fromJunction="7" toJunction="6" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="7-8" fromJunction="7" toJunction="8" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="7-9" fromJunction="7" toJunction="9" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="7-10" fromJunction="7" toJunction="10" begin="0" end="900" period="exp(0.0815657)" departLane="best"/>
    <flow id="7-11" fromJunction="7" toJunction="11" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="7-12" fromJunction="7" toJunction="12" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="7-13" fromJunction="7" toJunction="13" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="7-14" fromJunction="7" toJunction="14" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="7-15" fromJunction="7" toJunction="15" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="7-16" fromJunction="7" toJunction="16" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="7-17" fromJunction="7" toJunction="17" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="7-18" fromJunction="7" toJunction="18" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="7-19" fromJunction="7" toJunction="19" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="7-20" fromJunction="7" toJunction="20" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="7-21" fromJunction="7" toJunction="21" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="7-22" fromJunction="7" toJunction="22" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="7-23" fromJunction="7" toJunction="23" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="7-24" fromJunction="7" toJunction="24" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="8-1" fromJunction="8" toJunction="1" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="8-2" fromJunction="8" toJunction="2" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="8-3" fromJunction="8" toJunction="3" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="8-4" fromJunction="8" toJunction="4" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="8-5" fromJunction="8" toJunction="5" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="8-6" fromJunction="8" toJunction="6" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="8-7" fromJunction="8" toJunction="7" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="8-9" fromJunction="8" toJunction="9" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="8-10" fromJunction="8" toJunction="10" begin="0" end="900" period="exp(0.0686869)" departLane="best"/>
    <flow id="8-11" fromJunction="8" toJunction="11" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="8-12" fromJunction="8" toJunction="12" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="8-13" fromJunction="8" toJunction="13" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="8-14" fromJunction="8" toJunction="14" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="8-15" fromJunction="8" toJunction="15" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="8-16" fromJunction="8" toJunction="16" begin="0" end="900" period="exp(0.0944444)" departLane="best"/>
    <flow id="8-17" fromJunction="8" toJunction="17" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="8-18" fromJunction="8" toJunction="18" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="8-19" fromJunction="8" toJunction="19" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="8-20" fromJunction="8" toJunction="20" begin="0" end="900" period="exp(0.0386364)" departLane="best"/>
    <flow id="8-21" fromJunction="8" toJunction="21" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="8-22" fromJunction="8" toJunction="22" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="8-23" fromJunction="8" toJunction="23" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="8-24" fromJunction="8" toJunction="24" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="9-1" fromJunction="9" toJunction="1" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="9-2" fromJunction="9" toJunction="2" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="9-3" fromJunction="9" toJunction="3" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="9-4" fromJunction="9" toJunction="4" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="9-5" fromJunction="9" toJunction="5" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="9-6" fromJunction="9" toJunction="6" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="9-7" fromJunction="9" toJunction="7" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="9-8" fromJunction="9" toJunction="8" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="9-10" fromJunction="9" toJunction="10" begin="0" end="900" period="exp(0.120202)" departLane="best"/>
    <flow id="9-11" fromJunction="9" toJunction="11" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="9-12" fromJunction="9" toJunction="12" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="9-13" fromJunction="9" toJunction="13" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="9-14" fromJunction="9" toJunction="14" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="9-15" fromJunction="9" toJunction="15" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="9-16" fromJunction="9" toJunction="16" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="9-17" fromJunction="9" toJunction="17" begin="0" end="900" period="exp(0.0386364)" departLane="best"/>
    <flow id="9-18" fromJunction="9" toJunction="18" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="9-19" fromJunction="9" toJunction="19" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="9-20" fromJunction="9" toJunction="20" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="9-21" fromJunction="9" toJunction="21" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="9-22" fromJunction="9" toJunction="22" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="9-23" fromJunction="9" toJunction="23" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="9-24" fromJunction="9" toJunction="24" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="10-1" fromJunction="10" toJunction="1" begin="0" end="900" period="exp(0.0558081)" departLane="best"/>
    <flow id="10-2" fromJunction="10" toJunction="2" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="10-3" fromJunction="10" toJunction="3" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="10-4" fromJunction="10" toJunction="4" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="10-5" fromJunction="10" toJunction="5" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="10-6" fromJunction="10" toJunction="6" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="10-7" fromJunction="10" toJunction="7" begin="0" end="900" period="exp(0.0815657)" departLane="best"/>
    <flow id="10-8" fromJunction="10" toJunction="8" begin="0" end="900" period="exp(0.0686869)" departLane="best"/>
    <flow id="10-9" fromJunction="10" toJunction="9" begin="0" end="900" period="exp(0.120202)" departLane="best"/>
    <flow id="10-11" fromJunction="10" toJunction="11" begin="0" end="900" period="exp(0.167424)" departLane="best"/>
    <flow id="10-12" fromJunction="10" toJunction="12" begin="0" end="900" period="exp(0.0858586)" departLane="best"/>
    <flow id="10-13" fromJunction="10" toJunction="13" begin="0" end="900" period="exp(0.0815657)" departLane="best"/>
    <flow id="10-14" fromJunction="10" toJunction="14" begin="0" end="900" period="exp(0.0901515)" departLane="best"/>
    <flow id="10-15" fromJunction="10" toJunction="15" begin="0" end="900" period="exp(0.171717)" departLane="best"/>
    <flow id="10-16" fromJunction="10" toJunction="16" begin="0" end="900" period="exp(0.188889)" departLane="best"/>
    <flow id="10-17" fromJunction="10" toJunction="17" begin="0" end="900" period="exp(0.167424)" departLane="best"/>
    <flow id="10-18" fromJunction="10" toJunction="18" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="10-19" fromJunction="10" toJunction="19" begin="0" end="900" period="exp(0.0772727)" departLane="best"/>
    <flow id="10-20" fromJunction="10" toJunction="20" begin="0" end="900" period="exp(0.107323)" departLane="best"/>
    <flow id="10-21" fromJunction="10" toJunction="21" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="10-22" fromJunction="10" toJunction="22" begin="0" end="900" period="exp(0.111616)" departLane="best"/>
    <flow id="10-23" fromJunction="10" toJunction="23" begin="0" end="900" period="exp(0.0772727)" departLane="best"/>
    <flow id="10-24" fromJunction="10" toJunction="24" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="11-1" fromJunction="11" toJunction="1" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="11-2" fromJunction="11" toJunction="2" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="11-3" fromJunction="11" toJunction="3" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="11-4" fromJunction="11" toJunction="4" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="11-5" fromJunction="11" toJunction="5" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="11-6" fromJunction="11" toJunction="6" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="11-7" fromJunction="11" toJunction="7" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="11-8" fromJunction="11" toJunction="8" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="11-9" fromJunction="11" toJunction="9" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="11-10" fromJunction="11" toJunction="10" begin="0" end="900" period="exp(0.171717)" departLane="best"/>
    <flow id="11-12" fromJunction="11" toJunction="12" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="11-13" fromJunction="11" toJunction="13" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="11-14" fromJunction="11" toJunction="14" begin="0" end="900" period="exp(0.0686869)" departLane="best"/>
    <flow id="11-15" fromJunction="11" toJunction="15" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="11-16" fromJunction="11" toJunction="16" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="11-17" fromJunction="11" toJunction="17" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="11-18" fromJunction="11" toJunction="18" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="11-19" fromJunction="11" toJunction="19" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="11-20" fromJunction="11" toJunction="20" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="11-21" fromJunction="11" toJunction="21" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="11-22" fromJunction="11" toJunction="22" begin="0" end="900" period="exp(0.0472222)" departLane="best"/>
    <flow id="11-23" fromJunction="11" toJunction="23" begin="0" end="900" period="exp(0.0558081)" departLane="best"/>
    <flow id="11-24" fromJunction="11" toJunction="24" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="12-1" fromJunction="12" toJunction="1" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="12-2" fromJunction="12" toJunction="2" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="12-3" fromJunction="12" toJunction="3" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="12-4" fromJunction="12" toJunction="4" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="12-5" fromJunction="12" toJunction="5" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="12-6" fromJunction="12" toJunction="6" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="12-7" fromJunction="12" toJunction="7" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="12-8" fromJunction="12" toJunction="8" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="12-9" fromJunction="12" toJunction="9" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="12-10" fromJunction="12" toJunction="10" begin="0" end="900" period="exp(0.0858586)" departLane="best"/>
    <flow id="12-11" fromJunction="12" toJunction="11" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="12-13" fromJunction="12" toJunction="13" begin="0" end="900" period="exp(0.0558081)" departLane="best"/>
    <flow id="12-14" fromJunction="12" toJunction="14" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="12-15" fromJunction="12" toJunction="15" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="12-16" fromJunction="12" toJunction="16" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="12-17" fromJunction="12" toJunction="17" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="12-18" fromJunction="12" toJunction="18" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="12-19" fromJunction="12" toJunction="19" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="12-20" fromJunction="12" toJunction="20" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="12-21" fromJunction="12" toJunction="21" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="12-22" fromJunction="12" toJunction="22" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="12-23" fromJunction="12" toJunction="23" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="12-24" fromJunction="12" toJunction="24" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="13-1" fromJunction="13" toJunction="1" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="13-2" fromJunction="13" toJunction="2" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="13-3" fromJunction="13" toJunction="3" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="13-4" fromJunction="13" toJunction="4" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="13-5" fromJunction="13" toJunction="5" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="13-6" fromJunction="13" toJunction="6" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="13-7" fromJunction="13" toJunction="7" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="13-8" fromJunction="13" toJunction="8" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="13-9" fromJunction="13" toJunction="9" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="13-10" fromJunction="13" toJunction="10" begin="0" end="900" period="exp(0.0815657)" departLane="best"/>
    <flow id="13-11" fromJunction="13" toJunction="11" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="13-12" fromJunction="13" toJunction="12" begin="0" end="900" period="exp(0.0558081)" departLane="best"/>
    <flow id="13-14" fromJunction="13" toJunction="14" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="13-15" fromJunction="13" toJunction="15" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="13-16" fromJunction="13" toJunction="16" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="13-17" fromJunction="13" toJunction="17" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="13-18" fromJunction="13" toJunction="18" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="13-19" fromJunction="13" toJunction="19" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="13-20" fromJunction="13" toJunction="20" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="13-21" fromJunction="13" toJunction="21" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="13-22" fromJunction="13" toJunction="22" begin="0" end="900" period="exp(0.0558081)" departLane="best"/>
    <flow id="13-23" fromJunction="13" toJunction="23" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="13-24" fromJunction="13" toJunction="24" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="14-1" fromJunction="14" toJunction="1" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="14-2" fromJunction="14" toJunction="2" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="14-3" fromJunction="14" toJunction="3" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="14-4" fromJunction="14" toJunction="4" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="14-5" fromJunction="14" toJunction="5" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="14-6" fromJunction="14" toJunction="6" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="14-7" fromJunction="14" toJunction="7" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="14-8" fromJunction="14" toJunction="8" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="14-9" fromJunction="14" toJunction="9" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="14-10" fromJunction="14" toJunction="10" begin="0" end="900" period="exp(0.0901515)" departLane="best"/>
    <flow id="14-11" fromJunction="14" toJunction="11" begin="0" end="900" period="exp(0.0686869)" departLane="best"/>
    <flow id="14-12" fromJunction="14" toJunction="12" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="14-13" fromJunction="14" toJunction="13" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="14-15" fromJunction="14" toJunction="15" begin="0" end="900" period="exp(0.0558081)" departLane="best"/>
    <flow id="14-16" fromJunction="14" toJunction="16" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="14-17" fromJunction="14" toJunction="17" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="14-18" fromJunction="14" toJunction="18" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="14-19" fromJunction="14" toJunction="19" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="14-20" fromJunction="14" toJunction="20" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="14-21" fromJunction="14" toJunction="21" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="14-22" fromJunction="14" toJunction="22" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="14-23" fromJunction="14" toJunction="23" begin="0" end="900" period="exp(0.0472222)" departLane="best"/>
    <flow id="14-24" fromJunction="14" toJunction="24" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="15-1" fromJunction="15" toJunction="1" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="15-2" fromJunction="15" toJunction="2" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="15-3" fromJunction="15" toJunction="3" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="15-4" fromJunction="15" toJunction="4" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="15-5" fromJunction="15" toJunction="5" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="15-6" fromJunction="15" toJunction="6" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="15-7" fromJunction="15" toJunction="7" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="15-8" fromJunction="15" toJunction="8" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="15-9" fromJunction="15" toJunction="9" begin="0" end="900" period="exp(0.0386364)" departLane="best"/>
    <flow id="15-10" fromJunction="15" toJunction="10" begin="0" end="900" period="exp(0.171717)" departLane="best"/>
    <flow id="15-11" fromJunction="15" toJunction="11" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="15-12" fromJunction="15" toJunction="12" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="15-13" fromJunction="15" toJunction="13" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="15-14" fromJunction="15" toJunction="14" begin="0" end="900" period="exp(0.0558081)" departLane="best"/>
    <flow id="15-16" fromJunction="15" toJunction="16" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="15-17" fromJunction="15" toJunction="17" begin="0" end="900" period="exp(0.0643939)" departLane="best"/>
    <flow id="15-18" fromJunction="15" toJunction="18" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="15-19" fromJunction="15" toJunction="19" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="15-20" fromJunction="15" toJunction="20" begin="0" end="900" period="exp(0.0472222)" departLane="best"/>
    <flow id="15-21" fromJunction="15" toJunction="21" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="15-22" fromJunction="15" toJunction="22" begin="0" end="900" period="exp(0.111616)" departLane="best"/>
    <flow id="15-23" fromJunction="15" toJunction="23" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="15-24" fromJunction="15" toJunction="24" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="16-1" fromJunction="16" toJunction="1" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="16-2" fromJunction="16" toJunction="2" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="16-3" fromJunction="16" toJunction="3" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="16-4" fromJunction="16" toJunction="4" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="16-5" fromJunction="16" toJunction="5" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="16-6" fromJunction="16" toJunction="6" begin="0" end="900" period="exp(0.0386364)" departLane="best"/>
    <flow id="16-7" fromJunction="16" toJunction="7" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="16-8" fromJunction="16" toJunction="8" begin="0" end="900" period="exp(0.0944444)" departLane="best"/>
    <flow id="16-9" fromJunction="16" toJunction="9" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="16-10" fromJunction="16" toJunction="10" begin="0" end="900" period="exp(0.188889)" departLane="best"/>
    <flow id="16-11" fromJunction="16" toJunction="11" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="16-12" fromJunction="16" toJunction="12" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="16-13" fromJunction="16" toJunction="13" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="16-14" fromJunction="16" toJunction="14" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="16-15" fromJunction="16" toJunction="15" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="16-17" fromJunction="16" toJunction="17" begin="0" end="900" period="exp(0.120202)" departLane="best"/>
    <flow id="16-18" fromJunction="16" toJunction="18" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="16-19" fromJunction="16" toJunction="19" begin="0" end="900" period="exp(0.0558081)" departLane="best"/>
    <flow id="16-20" fromJunction="16" toJunction="20" begin="0" end="900" period="exp(0.0686869)" departLane="best"/>
    <flow id="16-21" fromJunction="16" toJunction="21" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="16-22" fromJunction="16" toJunction="22" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="16-23" fromJunction="16" toJunction="23" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="16-24" fromJunction="16" toJunction="24" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="17-1" fromJunction="17" toJunction="1" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="17-2" fromJunction="17" toJunction="2" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="17-3" fromJunction="17" toJunction="3" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="17-4" fromJunction="17" toJunction="4" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="17-5" fromJunction="17" toJunction="5" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="17-6" fromJunction="17" toJunction="6" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="17-7" fromJunction="17" toJunction="7" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="17-8" fromJunction="17" toJunction="8" begin="0" end="900" period="exp(0.060101)" departLane="best"/>
    <flow id="17-9" fromJunction="17" toJunction="9" begin="0" end="900" period="exp(0.0386364)" departLane="best"/>
    <flow id="17-10" fromJunction="17" toJunction="10" begin="0" end="900" period="exp(0.167424)" departLane="best"/>
    <flow id="17-11" fromJunction="17" toJunction="11" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="17-12" fromJunction="17" toJunction="12" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="17-13" fromJunction="17" toJunction="13" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="17-14" fromJunction="17" toJunction="14" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="17-15" fromJunction="17" toJunction="15" begin="0" end="900" period="exp(0.0643939)" departLane="best"/>
    <flow id="17-16" fromJunction="17" toJunction="16" begin="0" end="900" period="exp(0.120202)" departLane="best"/>
    <flow id="17-18" fromJunction="17" toJunction="18" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="17-19" fromJunction="17" toJunction="19" begin="0" end="900" period="exp(0.0729798)" departLane="best"/>
    <flow id="17-20" fromJunction="17" toJunction="20" begin="0" end="900" period="exp(0.0729798)" departLane="best"/>
    <flow id="17-21" fromJunction="17" toJunction="21" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="17-22" fromJunction="17" toJunction="22" begin="0" end="900" period="exp(0.0729798)" departLane="best"/>
    <flow id="17-23" fromJunction="17" toJunction="23" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="17-24" fromJunction="17" toJunction="24" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="18-1" fromJunction="18" toJunction="1" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="18-4" fromJunction="18" toJunction="4" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="18-6" fromJunction="18" toJunction="6" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="18-7" fromJunction="18" toJunction="7" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="18-8" fromJunction="18" toJunction="8" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="18-9" fromJunction="18" toJunction="9" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="18-10" fromJunction="18" toJunction="10" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="18-11" fromJunction="18" toJunction="11" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="18-12" fromJunction="18" toJunction="12" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="18-13" fromJunction="18" toJunction="13" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="18-14" fromJunction="18" toJunction="14" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="18-15" fromJunction="18" toJunction="15" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="18-16" fromJunction="18" toJunction="16" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="18-17" fromJunction="18" toJunction="17" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="18-19" fromJunction="18" toJunction="19" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="18-20" fromJunction="18" toJunction="20" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="18-21" fromJunction="18" toJunction="21" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="18-22" fromJunction="18" toJunction="22" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="18-23" fromJunction="18" toJunction="23" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="19-1" fromJunction="19" toJunction="1" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="19-2" fromJunction="19" toJunction="2" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="19-4" fromJunction="19" toJunction="4" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="19-5" fromJunction="19" toJunction="5" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="19-6" fromJunction="19" toJunction="6" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="19-7" fromJunction="19" toJunction="7" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="19-8" fromJunction="19" toJunction="8" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="19-9" fromJunction="19" toJunction="9" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="19-10" fromJunction="19" toJunction="10" begin="0" end="900" period="exp(0.0772727)" departLane="best"/>
    <flow id="19-11" fromJunction="19" toJunction="11" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="19-12" fromJunction="19" toJunction="12" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="19-13" fromJunction="19" toJunction="13" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="19-14" fromJunction="19" toJunction="14" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="19-15" fromJunction="19" toJunction="15" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="19-16" fromJunction="19" toJunction="16" begin="0" end="900" period="exp(0.0558081)" departLane="best"/>
    <flow id="19-17" fromJunction="19" toJunction="17" begin="0" end="900" period="exp(0.0729798)" departLane="best"/>
    <flow id="19-18" fromJunction="19" toJunction="18" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="19-20" fromJunction="19" toJunction="20" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="19-21" fromJunction="19" toJunction="21" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="19-22" fromJunction="19" toJunction="22" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="19-23" fromJunction="19" toJunction="23" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="19-24" fromJunction="19" toJunction="24" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="20-1" fromJunction="20" toJunction="1" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="20-2" fromJunction="20" toJunction="2" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="20-4" fromJunction="20" toJunction="4" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="20-5" fromJunction="20" toJunction="5" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="20-6" fromJunction="20" toJunction="6" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="20-7" fromJunction="20" toJunction="7" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="20-8" fromJunction="20" toJunction="8" begin="0" end="900" period="exp(0.0386364)" departLane="best"/>
    <flow id="20-9" fromJunction="20" toJunction="9" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="20-10" fromJunction="20" toJunction="10" begin="0" end="900" period="exp(0.107323)" departLane="best"/>
    <flow id="20-11" fromJunction="20" toJunction="11" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="20-12" fromJunction="20" toJunction="12" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="20-13" fromJunction="20" toJunction="13" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="20-14" fromJunction="20" toJunction="14" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="20-15" fromJunction="20" toJunction="15" begin="0" end="900" period="exp(0.0472222)" departLane="best"/>
    <flow id="20-16" fromJunction="20" toJunction="16" begin="0" end="900" period="exp(0.0686869)" departLane="best"/>
    <flow id="20-17" fromJunction="20" toJunction="17" begin="0" end="900" period="exp(0.0729798)" departLane="best"/>
    <flow id="20-18" fromJunction="20" toJunction="18" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="20-19" fromJunction="20" toJunction="19" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="20-21" fromJunction="20" toJunction="21" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="20-22" fromJunction="20" toJunction="22" begin="0" end="900" period="exp(0.10303)" departLane="best"/>
    <flow id="20-23" fromJunction="20" toJunction="23" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="20-24" fromJunction="20" toJunction="24" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="21-1" fromJunction="21" toJunction="1" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="21-4" fromJunction="21" toJunction="4" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="21-5" fromJunction="21" toJunction="5" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="21-6" fromJunction="21" toJunction="6" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="21-7" fromJunction="21" toJunction="7" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="21-8" fromJunction="21" toJunction="8" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="21-9" fromJunction="21" toJunction="9" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="21-10" fromJunction="21" toJunction="10" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="21-11" fromJunction="21" toJunction="11" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="21-12" fromJunction="21" toJunction="12" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="21-13" fromJunction="21" toJunction="13" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="21-14" fromJunction="21" toJunction="14" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="21-15" fromJunction="21" toJunction="15" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="21-16" fromJunction="21" toJunction="16" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="21-17" fromJunction="21" toJunction="17" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="21-18" fromJunction="21" toJunction="18" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="21-19" fromJunction="21" toJunction="19" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="21-20" fromJunction="21" toJunction="20" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="21-22" fromJunction="21" toJunction="22" begin="0" end="900" period="exp(0.0772727)" departLane="best"/>
    <flow id="21-23" fromJunction="21" toJunction="23" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="21-24" fromJunction="21" toJunction="24" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="22-1" fromJunction="22" toJunction="1" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="22-2" fromJunction="22" toJunction="2" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="22-3" fromJunction="22" toJunction="3" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="22-4" fromJunction="22" toJunction="4" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="22-5" fromJunction="22" toJunction="5" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="22-6" fromJunction="22" toJunction="6" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="22-7" fromJunction="22" toJunction="7" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="22-8" fromJunction="22" toJunction="8" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="22-9" fromJunction="22" toJunction="9" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="22-10" fromJunction="22" toJunction="10" begin="0" end="900" period="exp(0.111616)" departLane="best"/>
    <flow id="22-11" fromJunction="22" toJunction="11" begin="0" end="900" period="exp(0.0472222)" departLane="best"/>
    <flow id="22-12" fromJunction="22" toJunction="12" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="22-13" fromJunction="22" toJunction="13" begin="0" end="900" period="exp(0.0558081)" departLane="best"/>
    <flow id="22-14" fromJunction="22" toJunction="14" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="22-15" fromJunction="22" toJunction="15" begin="0" end="900" period="exp(0.111616)" departLane="best"/>
    <flow id="22-16" fromJunction="22" toJunction="16" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="22-17" fromJunction="22" toJunction="17" begin="0" end="900" period="exp(0.0729798)" departLane="best"/>
    <flow id="22-18" fromJunction="22" toJunction="18" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="22-19" fromJunction="22" toJunction="19" begin="0" end="900" period="exp(0.0515152)" departLane="best"/>
    <flow id="22-20" fromJunction="22" toJunction="20" begin="0" end="900" period="exp(0.10303)" departLane="best"/>
    <flow id="22-21" fromJunction="22" toJunction="21" begin="0" end="900" period="exp(0.0772727)" departLane="best"/>
    <flow id="22-23" fromJunction="22" toJunction="23" begin="0" end="900" period="exp(0.0901515)" departLane="best"/>
    <flow id="22-24" fromJunction="22" toJunction="24" begin="0" end="900" period="exp(0.0472222)" departLane="best"/>
    <flow id="23-1" fromJunction="23" toJunction="1" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="23-3" fromJunction="23" toJunction="3" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="23-4" fromJunction="23" toJunction="4" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="23-5" fromJunction="23" toJunction="5" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="23-6" fromJunction="23" toJunction="6" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="23-7" fromJunction="23" toJunction="7" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="23-8" fromJunction="23" toJunction="8" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="23-9" fromJunction="23" toJunction="9" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="23-10" fromJunction="23" toJunction="10" begin="0" end="900" period="exp(0.0772727)" departLane="best"/>
    <flow id="23-11" fromJunction="23" toJunction="11" begin="0" end="900" period="exp(0.0558081)" departLane="best"/>
    <flow id="23-12" fromJunction="23" toJunction="12" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="23-13" fromJunction="23" toJunction="13" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="23-14" fromJunction="23" toJunction="14" begin="0" end="900" period="exp(0.0472222)" departLane="best"/>
    <flow id="23-15" fromJunction="23" toJunction="15" begin="0" end="900" period="exp(0.0429293)" departLane="best"/>
    <flow id="23-16" fromJunction="23" toJunction="16" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="23-17" fromJunction="23" toJunction="17" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="23-18" fromJunction="23" toJunction="18" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="23-19" fromJunction="23" toJunction="19" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="23-20" fromJunction="23" toJunction="20" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="23-21" fromJunction="23" toJunction="21" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="23-22" fromJunction="23" toJunction="22" begin="0" end="900" period="exp(0.0901515)" departLane="best"/>
    <flow id="23-24" fromJunction="23" toJunction="24" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
    <flow id="24-1" fromJunction="24" toJunction="1" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="24-4" fromJunction="24" toJunction="4" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="24-6" fromJunction="24" toJunction="6" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="24-7" fromJunction="24" toJunction="7" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="24-8" fromJunction="24" toJunction="8" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="24-9" fromJunction="24" toJunction="9" begin="0" end="900" period="exp(0.00858586)" departLane="best"/>
    <flow id="24-10" fromJunction="24" toJunction="10" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="24-11" fromJunction="24" toJunction="11" begin="0" end="900" period="exp(0.0257576)" departLane="best"/>
    <flow id="24-12" fromJunction="24" toJunction="12" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="24-13" fromJunction="24" toJunction="13" begin="0" end="900" period="exp(0.0343434)" departLane="best"/>
    <flow id="24-14" fromJunction="24" toJunction="14" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="24-15" fromJunction="24" toJunction="15" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="24-16" fromJunction="24" toJunction="16" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="24-17" fromJunction="24" toJunction="17" begin="0" end="900" period="exp(0.0128788)" departLane="best"/>
    <flow id="24-19" fromJunction="24" toJunction="19" begin="0" end="900" period="exp(0.00429293)" departLane="best"/>
    <flow id="24-20" fromJunction="24" toJunction="20" begin="0" end="900" period="exp(0.0171717)" departLane="best"/>
    <flow id="24-21" fromJunction="24" toJunction="21" begin="0" end="900" period="exp(0.0214646)" departLane="best"/>
    <flow id="24-22" fromJunction="24" toJunction="22" begin="0" end="900" period="exp(0.0472222)" departLane="best"/>
    <flow id="24-23" fromJunction="24" toJunction="23" begin="0" end="900" period="exp(0.0300505)" departLane="best"/>
</routes>
