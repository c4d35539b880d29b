<?xml version="1.0" encoding="UTF-8"?>

<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="7801650.00,-4836167.00" convBoundary="0.00,0.00,8057.00,13580.00" origBoundary="-7801650.00,4836167.00,-7793593.00,4849747.00" projParameter="!"/>

    <edge id="1-2" from="1" to="2" priority="-1" length="3000.00">
        <lane id="1-2_0" index="0" speed="13.89" length="3000.00" shape="1880.49,13544.20 6609.96,12769.84"/>
        <lane id="1-2_1" index="1" speed="13.89" length="3000.00" shape="1881.01,13547.36 6610.47,12773.00"/>
        <lane id="1-2_2" index="2" speed="13.89" length="3000.00" shape="1881.53,13550.52 6610.99,12776.16"/>
        <lane id="1-2_3" index="3" speed="13.89" length="3000.00" shape="1882.04,13553.68 6611.51,12779.31"/>
        <lane id="1-2_4" index="4" speed="13.89" length="3000.00" shape="1882.56,13556.83 6612.02,12782.47"/>
        <lane id="1-2_5" index="5" speed="13.89" length="3000.00" shape="1883.08,13559.99 6612.54,12785.63"/>
        <lane id="1-2_6" index="6" speed="13.89" length="3000.00" shape="1883.59,13563.15 6613.06,12788.79"/>
        <lane id="1-2_7" index="7" speed="13.89" length="3000.00" shape="1884.11,13566.31 6613.58,12791.95"/>
        <lane id="1-2_8" index="8" speed="13.89" length="3000.00" shape="1884.63,13569.47 6614.09,12795.10"/>
        <lane id="1-2_9" index="9" speed="13.89" length="3000.00" shape="1885.15,13572.62 6614.61,12798.26"/>
    </edge>
    <edge id="1-3" from="1" to="3" priority="-1" length="2000.00">
        <lane id="1-3_0" index="0" speed="13.89" length="2000.00" shape="1820.14,13543.21 1512.05,9164.68"/>
        <lane id="1-3_1" index="1" speed="13.89" length="2000.00" shape="1823.34,13542.99 1515.24,9164.45"/>
        <lane id="1-3_2" index="2" speed="13.89" length="2000.00" shape="1826.53,13542.76 1518.43,9164.23"/>
        <lane id="1-3_3" index="3" speed="13.89" length="2000.00" shape="1829.72,13542.54 1521.62,9164.00"/>
        <lane id="1-3_4" index="4" speed="13.89" length="2000.00" shape="1832.91,13542.31 1524.82,9163.78"/>
        <lane id="1-3_5" index="5" speed="13.89" length="2000.00" shape="1836.10,13542.09 1528.01,9163.55"/>
        <lane id="1-3_6" index="6" speed="13.89" length="2000.00" shape="1839.30,13541.86 1531.20,9163.33"/>
        <lane id="1-3_7" index="7" speed="13.89" length="2000.00" shape="1842.49,13541.64 1534.39,9163.10"/>
        <lane id="1-3_8" index="8" speed="13.89" length="2000.00" shape="1845.68,13541.41 1537.58,9162.88"/>
    </edge>
    <edge id="10-11" from="10" to="11" priority="-1" length="2500.00">
        <lane id="10-11_0" index="0" speed="13.89" length="2500.00" shape="4969.44,6075.95 3761.37,5952.32"/>
        <lane id="10-11_1" index="1" speed="13.89" length="2500.00" shape="4969.76,6072.77 3761.70,5949.14"/>
        <lane id="10-11_2" index="2" speed="13.89" length="2500.00" shape="4970.09,6069.58 3762.03,5945.95"/>
        <lane id="10-11_3" index="3" speed="13.89" length="2500.00" shape="4970.42,6066.40 3762.35,5942.77"/>
    </edge>
    <edge id="10-15" from="10" to="15" priority="-1" length="3000.00">
        <lane id="10-15_0" index="0" speed="13.89" length="3000.00" shape="4977.55,6048.49 4972.67,4325.49"/>
        <lane id="10-15_1" index="1" speed="13.89" length="3000.00" shape="4980.75,6048.48 4975.87,4325.49"/>
        <lane id="10-15_2" index="2" speed="13.89" length="3000.00" shape="4983.95,6048.47 4979.07,4325.48"/>
        <lane id="10-15_3" index="3" speed="13.89" length="3000.00" shape="4987.15,6048.46 4982.27,4325.47"/>
        <lane id="10-15_4" index="4" speed="13.89" length="3000.00" shape="4990.35,6048.45 4985.47,4325.46"/>
    </edge>
    <edge id="10-16" from="10" to="16" priority="-1" length="2000.00">
        <lane id="10-16_0" index="0" speed="13.89" length="2000.00" shape="5030.63,6066.07 6598.46,6224.11"/>
        <lane id="10-16_1" index="1" speed="13.89" length="2000.00" shape="5030.31,6069.25 6598.14,6227.30"/>
    </edge>
    <edge id="10-17" from="10" to="17" priority="-1" length="4000.00">
        <lane id="10-17_0" index="0" speed="13.89" length="4000.00" shape="5027.71,6052.22 6595.78,5621.65"/>
        <lane id="10-17_1" index="1" speed="13.89" length="4000.00" shape="5028.55,6055.30 6596.62,5624.74"/>
    </edge>
    <edge id="10-9" from="10" to="9" priority="-1" length="1500.00">
        <lane id="10-9_0" index="0" speed="13.89" length="1500.00" shape="5010.19,6080.35 5025.87,6442.96"/>
        <lane id="10-9_1" index="1" speed="13.89" length="1500.00" shape="5007.00,6080.49 5022.68,6443.09"/>
        <lane id="10-9_2" index="2" speed="13.89" length="1500.00" shape="5003.80,6080.63 5019.48,6443.23"/>
        <lane id="10-9_3" index="3" speed="13.89" length="1500.00" shape="5000.60,6080.77 5016.28,6443.37"/>
        <lane id="10-9_4" index="4" speed="13.89" length="1500.00" shape="4997.41,6080.91 5013.09,6443.51"/>
        <lane id="10-9_5" index="5" speed="13.89" length="1500.00" shape="4994.21,6081.05 5009.89,6443.65"/>
    </edge>
    <edge id="11-10" from="11" to="10" priority="-1" length="2500.00">
        <lane id="11-10_0" index="0" speed="13.89" length="2500.00" shape="3763.66,5930.04 4971.72,6053.67"/>
        <lane id="11-10_1" index="1" speed="13.89" length="2500.00" shape="3763.33,5933.22 4971.39,6056.85"/>
        <lane id="11-10_2" index="2" speed="13.89" length="2500.00" shape="3763.00,5936.40 4971.07,6060.03"/>
        <lane id="11-10_3" index="3" speed="13.89" length="2500.00" shape="3762.68,5939.59 4970.74,6063.22"/>
    </edge>
    <edge id="11-12" from="11" to="12" priority="-1" length="3000.00">
        <lane id="11-12_0" index="0" speed="13.89" length="3000.00" shape="3739.05,5944.71 1102.32,5924.08"/>
        <lane id="11-12_1" index="1" speed="13.89" length="3000.00" shape="3739.07,5941.51 1102.34,5920.88"/>
    </edge>
    <edge id="11-14" from="11" to="14" priority="-1" length="2000.00">
        <lane id="11-14_0" index="0" speed="13.89" length="2000.00" shape="3743.19,5925.88 3409.70,4304.62"/>
        <lane id="11-14_1" index="1" speed="13.89" length="2000.00" shape="3746.33,5925.23 3412.83,4303.98"/>
    </edge>
    <edge id="11-4" from="11" to="4" priority="-1" length="3000.00">
        <lane id="11-4_0" index="0" speed="13.89" length="3000.00" shape="3755.58,5957.48 3729.13,8084.87"/>
        <lane id="11-4_1" index="1" speed="13.89" length="3000.00" shape="3752.38,5957.44 3725.93,8084.83"/>
    </edge>
    <edge id="12-11" from="12" to="11" priority="-1" length="3000.00">
        <lane id="12-11_0" index="0" speed="13.89" length="3000.00" shape="1102.39,5914.48 3739.12,5935.11"/>
        <lane id="12-11_1" index="1" speed="13.89" length="3000.00" shape="1102.37,5917.68 3739.10,5938.31"/>
    </edge>
    <edge id="12-13" from="12" to="13" priority="-1" length="1500.00">
        <lane id="12-13_0" index="0" speed="13.89" length="1500.00" shape="1036.29,5919.98 -24.40,35.98"/>
        <lane id="12-13_1" index="1" speed="13.89" length="1500.00" shape="1039.44,5919.41 -21.25,35.41"/>
        <lane id="12-13_2" index="2" speed="13.89" length="1500.00" shape="1042.59,5918.84 -18.11,34.84"/>
        <lane id="12-13_3" index="3" speed="13.89" length="1500.00" shape="1045.73,5918.28 -14.96,34.28"/>
        <lane id="12-13_4" index="4" speed="13.89" length="1500.00" shape="1048.88,5917.71 -11.81,33.71"/>
        <lane id="12-13_5" index="5" speed="13.89" length="1500.00" shape="1052.03,5917.14 -8.66,33.14"/>
        <lane id="12-13_6" index="6" speed="13.89" length="1500.00" shape="1055.18,5916.57 -5.51,32.57"/>
        <lane id="12-13_7" index="7" speed="13.89" length="1500.00" shape="1058.33,5916.01 -2.36,32.01"/>
        <lane id="12-13_8" index="8" speed="13.89" length="1500.00" shape="1061.48,5915.44 0.79,31.44"/>
        <lane id="12-13_9" index="9" speed="13.89" length="1500.00" shape="1064.63,5914.87 3.94,30.87"/>
    </edge>
    <edge id="12-3" from="12" to="3" priority="-1" length="2000.00">
        <lane id="12-3_0" index="0" speed="13.89" length="2000.00" shape="1096.07,5929.82 1559.68,9106.20"/>
        <lane id="12-3_1" index="1" speed="13.89" length="2000.00" shape="1092.90,5930.29 1556.51,9106.66"/>
        <lane id="12-3_2" index="2" speed="13.89" length="2000.00" shape="1089.74,5930.75 1553.35,9107.13"/>
        <lane id="12-3_3" index="3" speed="13.89" length="2000.00" shape="1086.57,5931.21 1550.18,9107.59"/>
        <lane id="12-3_4" index="4" speed="13.89" length="2000.00" shape="1083.40,5931.67 1547.01,9108.05"/>
        <lane id="12-3_5" index="5" speed="13.89" length="2000.00" shape="1080.24,5932.14 1543.85,9108.51"/>
        <lane id="12-3_6" index="6" speed="13.89" length="2000.00" shape="1077.07,5932.60 1540.68,9108.97"/>
        <lane id="12-3_7" index="7" speed="13.89" length="2000.00" shape="1073.90,5933.06 1537.51,9109.44"/>
        <lane id="12-3_8" index="8" speed="13.89" length="2000.00" shape="1070.74,5933.52 1534.35,9109.90"/>
    </edge>
    <edge id="13-12" from="13" to="12" priority="-1" length="1500.00">
        <lane id="13-12_0" index="0" speed="13.89" length="1500.00" shape="35.43,25.19 1096.12,5909.19"/>
        <lane id="13-12_1" index="1" speed="13.89" length="1500.00" shape="32.28,25.76 1092.97,5909.76"/>
        <lane id="13-12_2" index="2" speed="13.89" length="1500.00" shape="29.13,26.33 1089.82,5910.33"/>
        <lane id="13-12_3" index="3" speed="13.89" length="1500.00" shape="25.98,26.90 1086.67,5910.90"/>
        <lane id="13-12_4" index="4" speed="13.89" length="1500.00" shape="22.83,27.46 1083.53,5911.46"/>
        <lane id="13-12_5" index="5" speed="13.89" length="1500.00" shape="19.69,28.03 1080.38,5912.03"/>
        <lane id="13-12_6" index="6" speed="13.89" length="1500.00" shape="16.54,28.60 1077.23,5912.60"/>
        <lane id="13-12_7" index="7" speed="13.89" length="1500.00" shape="13.39,29.17 1074.08,5913.17"/>
        <lane id="13-12_8" index="8" speed="13.89" length="1500.00" shape="10.24,29.74 1070.93,5913.73"/>
        <lane id="13-12_9" index="9" speed="13.89" length="1500.00" shape="7.09,30.30 1067.78,5914.30"/>
    </edge>
    <edge id="13-24" from="13" to="24" priority="-1" length="2000.00">
        <lane id="13-24_0" index="0" speed="13.89" length="2000.00" shape="44.08,11.98 3554.45,1376.31"/>
        <lane id="13-24_1" index="1" speed="13.89" length="2000.00" shape="42.92,14.97 3553.29,1379.29"/>
    </edge>
    <edge id="14-11" from="14" to="11" priority="-1" length="2000.00">
        <lane id="14-11_0" index="0" speed="13.89" length="2000.00" shape="3419.10,4302.69 3752.60,5923.94"/>
        <lane id="14-11_1" index="1" speed="13.89" length="2000.00" shape="3415.97,4303.34 3749.46,5924.59"/>
    </edge>
    <edge id="14-15" from="14" to="15" priority="-1" length="2500.00">
        <lane id="14-15_0" index="0" speed="13.89" length="2500.00" shape="3423.93,4287.28 4967.09,4297.07"/>
        <lane id="14-15_1" index="1" speed="13.89" length="2500.00" shape="3423.91,4290.48 4967.07,4300.27"/>
    </edge>
    <edge id="14-23" from="14" to="23" priority="-1" length="2000.00">
        <lane id="14-23_0" index="0" speed="13.89" length="2000.00" shape="3407.28,4281.56 3419.12,2695.32"/>
        <lane id="14-23_1" index="1" speed="13.89" length="2000.00" shape="3410.48,4281.58 3422.32,2695.34"/>
    </edge>
    <edge id="15-10" from="15" to="10" priority="-1" length="3000.00">
        <lane id="15-10_0" index="0" speed="13.89" length="3000.00" shape="5001.47,4325.41 5006.35,6048.41"/>
        <lane id="15-10_1" index="1" speed="13.89" length="3000.00" shape="4998.27,4325.42 5003.15,6048.41"/>
        <lane id="15-10_2" index="2" speed="13.89" length="3000.00" shape="4995.07,4325.43 4999.95,6048.42"/>
        <lane id="15-10_3" index="3" speed="13.89" length="3000.00" shape="4991.87,4325.44 4996.75,6048.43"/>
        <lane id="15-10_4" index="4" speed="13.89" length="3000.00" shape="4988.67,4325.45 4993.55,6048.44"/>
    </edge>
    <edge id="15-14" from="15" to="14" priority="-1" length="2500.00">
        <lane id="15-14_0" index="0" speed="13.89" length="2500.00" shape="4967.03,4306.67 3423.87,4296.88"/>
        <lane id="15-14_1" index="1" speed="13.89" length="2500.00" shape="4967.05,4303.47 3423.89,4293.68"/>
    </edge>
    <edge id="15-19" from="15" to="19" priority="-1" length="1500.00">
        <lane id="15-19_0" index="0" speed="13.89" length="1500.00" shape="5007.53,4284.66 6603.70,4305.27"/>
        <lane id="15-19_1" index="1" speed="13.89" length="1500.00" shape="5007.49,4287.86 6603.66,4308.47"/>
        <lane id="15-19_2" index="2" speed="13.89" length="1500.00" shape="5007.45,4291.06 6603.62,4311.67"/>
        <lane id="15-19_3" index="3" speed="13.89" length="1500.00" shape="5007.41,4294.26 6603.58,4314.86"/>
        <lane id="15-19_4" index="4" speed="13.89" length="1500.00" shape="5007.36,4297.46 6603.54,4318.06"/>
        <lane id="15-19_5" index="5" speed="13.89" length="1500.00" shape="5007.32,4300.66 6603.49,4321.26"/>
    </edge>
    <edge id="15-22" from="15" to="22" priority="-1" length="1500.00">
        <lane id="15-22_0" index="0" speed="13.89" length="1500.00" shape="4976.10,4278.66 4996.66,2695.51"/>
        <lane id="15-22_1" index="1" speed="13.89" length="1500.00" shape="4979.30,4278.70 4999.86,2695.55"/>
        <lane id="15-22_2" index="2" speed="13.89" length="1500.00" shape="4982.50,4278.74 5003.06,2695.59"/>
        <lane id="15-22_3" index="3" speed="13.89" length="1500.00" shape="4985.70,4278.78 5006.26,2695.63"/>
    </edge>
    <edge id="16-10" from="16" to="10" priority="-1" length="2000.00">
        <lane id="16-10_0" index="0" speed="13.89" length="2000.00" shape="6597.50,6233.66 5029.67,6075.62"/>
        <lane id="16-10_1" index="1" speed="13.89" length="2000.00" shape="6597.82,6230.48 5029.99,6072.44"/>
    </edge>
    <edge id="16-17" from="16" to="17" priority="-1" length="1000.00">
        <lane id="16-17_0" index="0" speed="13.89" length="1000.00" shape="6604.20,6200.40 6604.20,5635.39"/>
        <lane id="16-17_1" index="1" speed="13.89" length="1000.00" shape="6607.40,6200.40 6607.40,5635.39"/>
    </edge>
    <edge id="16-18" from="16" to="18" priority="-1" length="1500.00">
        <lane id="16-18_0" index="0" speed="13.89" length="1500.00" shape="6619.40,6206.00 7957.93,6206.00"/>
        <lane id="16-18_1" index="1" speed="13.89" length="1500.00" shape="6619.40,6209.20 7957.93,6209.20"/>
        <lane id="16-18_2" index="2" speed="13.89" length="1500.00" shape="6619.40,6212.40 7957.93,6212.40"/>
        <lane id="16-18_3" index="3" speed="13.89" length="1500.00" shape="6619.40,6215.60 7957.93,6215.60"/>
        <lane id="16-18_4" index="4" speed="13.89" length="1500.00" shape="6619.40,6218.80 7957.93,6218.80"/>
        <lane id="16-18_5" index="5" speed="13.89" length="1500.00" shape="6619.40,6222.00 7957.93,6222.00"/>
        <lane id="16-18_6" index="6" speed="13.89" length="1500.00" shape="6619.40,6225.20 7957.93,6225.20"/>
        <lane id="16-18_7" index="7" speed="13.89" length="1500.00" shape="6619.40,6228.40 7957.93,6228.40"/>
    </edge>
    <edge id="16-8" from="16" to="8" priority="-1" length="2500.00">
        <lane id="16-8_0" index="0" speed="13.89" length="2500.00" shape="6613.80,6259.60 6613.80,7944.06"/>
        <lane id="16-8_1" index="1" speed="13.89" length="2500.00" shape="6610.60,6259.60 6610.60,7944.06"/>
    </edge>
    <edge id="17-10" from="17" to="10" priority="-1" length="4000.00">
        <lane id="17-10_0" index="0" speed="13.89" length="4000.00" shape="6598.32,5630.91 5030.25,6061.48"/>
        <lane id="17-10_1" index="1" speed="13.89" length="4000.00" shape="6597.47,5627.82 5029.40,6058.39"/>
    </edge>
    <edge id="17-16" from="17" to="16" priority="-1" length="1000.00">
        <lane id="17-16_0" index="0" speed="13.89" length="1000.00" shape="6613.80,5635.39 6613.80,6200.40"/>
        <lane id="17-16_1" index="1" speed="13.89" length="1000.00" shape="6610.60,5635.39 6610.60,6200.40"/>
    </edge>
    <edge id="17-19" from="17" to="19" priority="-1" length="1000.00">
        <lane id="17-19_0" index="0" speed="13.89" length="1000.00" shape="6604.23,5614.12 6609.11,4346.12"/>
        <lane id="17-19_1" index="1" speed="13.89" length="1000.00" shape="6607.43,5614.13 6612.31,4346.14"/>
    </edge>
    <edge id="18-16" from="18" to="16" priority="-1" length="1500.00">
        <lane id="18-16_0" index="0" speed="13.89" length="1500.00" shape="7957.93,6254.00 6619.40,6254.00"/>
        <lane id="18-16_1" index="1" speed="13.89" length="1500.00" shape="7957.93,6250.80 6619.40,6250.80"/>
        <lane id="18-16_2" index="2" speed="13.89" length="1500.00" shape="7957.93,6247.60 6619.40,6247.60"/>
        <lane id="18-16_3" index="3" speed="13.89" length="1500.00" shape="7957.93,6244.40 6619.40,6244.40"/>
        <lane id="18-16_4" index="4" speed="13.89" length="1500.00" shape="7957.93,6241.20 6619.40,6241.20"/>
        <lane id="18-16_5" index="5" speed="13.89" length="1500.00" shape="7957.93,6238.00 6619.40,6238.00"/>
        <lane id="18-16_6" index="6" speed="13.89" length="1500.00" shape="7957.93,6234.80 6619.40,6234.80"/>
        <lane id="18-16_7" index="7" speed="13.89" length="1500.00" shape="7957.93,6231.60 6619.40,6231.60"/>
    </edge>
    <edge id="18-20" from="18" to="20" priority="-1" length="2000.00">
        <lane id="18-20_0" index="0" speed="13.89" length="2000.00" shape="7961.95,6200.09 6606.04,2766.57"/>
        <lane id="18-20_1" index="1" speed="13.89" length="2000.00" shape="7964.92,6198.92 6609.01,2765.39"/>
        <lane id="18-20_2" index="2" speed="13.89" length="2000.00" shape="7967.90,6197.74 6611.99,2764.22"/>
        <lane id="18-20_3" index="3" speed="13.89" length="2000.00" shape="7970.87,6196.57 6614.97,2763.04"/>
        <lane id="18-20_4" index="4" speed="13.89" length="2000.00" shape="7973.85,6195.39 6617.94,2761.87"/>
        <lane id="18-20_5" index="5" speed="13.89" length="2000.00" shape="7976.83,6194.22 6620.92,2760.69"/>
        <lane id="18-20_6" index="6" speed="13.89" length="2000.00" shape="7979.80,6193.04 6623.90,2759.52"/>
        <lane id="18-20_7" index="7" speed="13.89" length="2000.00" shape="7982.78,6191.86 6626.87,2758.34"/>
        <lane id="18-20_8" index="8" speed="13.89" length="2000.00" shape="7985.76,6190.69 6629.85,2757.17"/>
    </edge>
    <edge id="18-7" from="18" to="7" priority="-1" length="1000.00">
        <lane id="18-7_0" index="0" speed="13.89" length="1000.00" shape="8031.01,6258.01 8083.68,8113.34"/>
        <lane id="18-7_1" index="1" speed="13.89" length="1000.00" shape="8027.81,6258.10 8080.48,8113.43"/>
        <lane id="18-7_2" index="2" speed="13.89" length="1000.00" shape="8024.61,6258.19 8077.28,8113.52"/>
        <lane id="18-7_3" index="3" speed="13.89" length="1000.00" shape="8021.41,6258.28 8074.09,8113.61"/>
        <lane id="18-7_4" index="4" speed="13.89" length="1000.00" shape="8018.21,6258.37 8070.89,8113.70"/>
        <lane id="18-7_5" index="5" speed="13.89" length="1000.00" shape="8015.01,6258.46 8067.69,8113.80"/>
        <lane id="18-7_6" index="6" speed="13.89" length="1000.00" shape="8011.81,6258.55 8064.49,8113.89"/>
        <lane id="18-7_7" index="7" speed="13.89" length="1000.00" shape="8008.62,6258.64 8061.29,8113.98"/>
        <lane id="18-7_8" index="8" speed="13.89" length="1000.00" shape="8005.42,6258.74 8058.09,8114.07"/>
    </edge>
    <edge id="19-15" from="19" to="15" priority="-1" length="1500.00">
        <lane id="19-15_0" index="0" speed="13.89" length="1500.00" shape="6603.25,4340.46 5007.08,4319.86"/>
        <lane id="19-15_1" index="1" speed="13.89" length="1500.00" shape="6603.29,4337.26 5007.12,4316.66"/>
        <lane id="19-15_2" index="2" speed="13.89" length="1500.00" shape="6603.33,4334.06 5007.16,4313.46"/>
        <lane id="19-15_3" index="3" speed="13.89" length="1500.00" shape="6603.37,4330.86 5007.20,4310.26"/>
        <lane id="19-15_4" index="4" speed="13.89" length="1500.00" shape="6603.41,4327.66 5007.24,4307.06"/>
        <lane id="19-15_5" index="5" speed="13.89" length="1500.00" shape="6603.45,4324.46 5007.28,4303.86"/>
    </edge>
    <edge id="19-17" from="19" to="17" priority="-1" length="1000.00">
        <lane id="19-17_0" index="0" speed="13.89" length="1000.00" shape="6618.71,4346.16 6613.83,5614.16"/>
        <lane id="19-17_1" index="1" speed="13.89" length="1000.00" shape="6615.51,4346.15 6610.63,5614.15"/>
    </edge>
    <edge id="19-20" from="19" to="20" priority="-1" length="2000.00">
        <lane id="19-20_0" index="0" speed="13.89" length="2000.00" shape="6609.35,4299.73 6619.14,2748.20"/>
        <lane id="19-20_1" index="1" speed="13.89" length="2000.00" shape="6612.55,4299.75 6622.34,2748.22"/>
    </edge>
    <edge id="2-1" from="2" to="1" priority="-1" length="3000.00">
        <lane id="2-1_0" index="0" speed="13.89" length="3000.00" shape="6619.78,12829.84 1890.32,13604.20"/>
        <lane id="2-1_1" index="1" speed="13.89" length="3000.00" shape="6619.26,12826.68 1889.80,13601.05"/>
        <lane id="2-1_2" index="2" speed="13.89" length="3000.00" shape="6618.75,12823.52 1889.28,13597.89"/>
        <lane id="2-1_3" index="3" speed="13.89" length="3000.00" shape="6618.23,12820.37 1888.77,13594.73"/>
        <lane id="2-1_4" index="4" speed="13.89" length="3000.00" shape="6617.71,12817.21 1888.25,13591.57"/>
        <lane id="2-1_5" index="5" speed="13.89" length="3000.00" shape="6617.19,12814.05 1887.73,13588.41"/>
        <lane id="2-1_6" index="6" speed="13.89" length="3000.00" shape="6616.68,12810.89 1887.21,13585.26"/>
        <lane id="2-1_7" index="7" speed="13.89" length="3000.00" shape="6616.16,12807.74 1886.70,13582.10"/>
        <lane id="2-1_8" index="8" speed="13.89" length="3000.00" shape="6615.64,12804.58 1886.18,13578.94"/>
        <lane id="2-1_9" index="9" speed="13.89" length="3000.00" shape="6615.13,12801.42 1885.66,13575.78"/>
    </edge>
    <edge id="2-6" from="2" to="6" priority="-1" length="2500.00">
        <lane id="2-6_0" index="0" speed="13.89" length="2500.00" shape="6614.65,12764.22 6583.29,10778.83"/>
        <lane id="2-6_1" index="1" speed="13.89" length="2500.00" shape="6617.85,12764.17 6586.49,10778.78"/>
    </edge>
    <edge id="20-18" from="20" to="18" priority="-1" length="2000.00">
        <lane id="20-18_0" index="0" speed="13.89" length="2000.00" shape="6656.64,2746.59 8012.54,6180.11"/>
        <lane id="20-18_1" index="1" speed="13.89" length="2000.00" shape="6653.66,2747.76 8009.57,6181.29"/>
        <lane id="20-18_2" index="2" speed="13.89" length="2000.00" shape="6650.68,2748.94 8006.59,6182.46"/>
        <lane id="20-18_3" index="3" speed="13.89" length="2000.00" shape="6647.71,2750.11 8003.61,6183.64"/>
        <lane id="20-18_4" index="4" speed="13.89" length="2000.00" shape="6644.73,2751.29 8000.64,6184.81"/>
        <lane id="20-18_5" index="5" speed="13.89" length="2000.00" shape="6641.75,2752.46 7997.66,6185.99"/>
        <lane id="20-18_6" index="6" speed="13.89" length="2000.00" shape="6638.78,2753.64 7994.68,6187.16"/>
        <lane id="20-18_7" index="7" speed="13.89" length="2000.00" shape="6635.80,2754.81 7991.71,6188.34"/>
        <lane id="20-18_8" index="8" speed="13.89" length="2000.00" shape="6632.82,2755.99 7988.73,6189.51"/>
    </edge>
    <edge id="20-19" from="20" to="19" priority="-1" length="2000.00">
        <lane id="20-19_0" index="0" speed="13.89" length="2000.00" shape="6628.74,2748.26 6618.95,4299.79"/>
        <lane id="20-19_1" index="1" speed="13.89" length="2000.00" shape="6625.54,2748.24 6615.75,4299.77"/>
    </edge>
    <edge id="20-21" from="20" to="21" priority="-1" length="3000.00">
        <lane id="20-21_0" index="0" speed="13.89" length="3000.00" shape="6577.60,2727.39 5039.33,2207.56"/>
        <lane id="20-21_1" index="1" speed="13.89" length="3000.00" shape="6578.62,2724.35 5040.35,2204.53"/>
    </edge>
    <edge id="20-22" from="20" to="22" priority="-1" length="2500.00">
        <lane id="20-22_0" index="0" speed="13.89" length="2500.00" shape="6576.51,2741.25 5024.76,2690.35"/>
        <lane id="20-22_1" index="1" speed="13.89" length="2500.00" shape="6576.61,2738.05 5024.87,2687.15"/>
    </edge>
    <edge id="21-20" from="21" to="20" priority="-1" length="3000.00">
        <lane id="21-20_0" index="0" speed="13.89" length="3000.00" shape="5042.40,2198.46 6580.67,2718.29"/>
        <lane id="21-20_1" index="1" speed="13.89" length="3000.00" shape="5041.38,2201.49 6579.65,2721.32"/>
    </edge>
    <edge id="21-22" from="21" to="22" priority="-1" length="1000.00">
        <lane id="21-22_0" index="0" speed="13.89" length="1000.00" shape="5033.25,2211.72 5013.25,2674.75"/>
        <lane id="21-22_1" index="1" speed="13.89" length="1000.00" shape="5030.06,2211.58 5010.05,2674.61"/>
    </edge>
    <edge id="21-24" from="21" to="24" priority="-1" length="1500.00">
        <lane id="21-24_0" index="0" speed="13.89" length="1500.00" shape="5019.71,2199.34 3570.63,1394.83"/>
        <lane id="21-24_1" index="1" speed="13.89" length="1500.00" shape="5021.27,2196.54 3572.18,1392.04"/>
    </edge>
    <edge id="22-15" from="22" to="15" priority="-1" length="1500.00">
        <lane id="22-15_0" index="0" speed="13.89" length="1500.00" shape="5019.06,2695.80 4998.50,4278.95"/>
        <lane id="22-15_1" index="1" speed="13.89" length="1500.00" shape="5015.86,2695.76 4995.30,4278.90"/>
        <lane id="22-15_2" index="2" speed="13.89" length="1500.00" shape="5012.66,2695.72 4992.10,4278.86"/>
        <lane id="22-15_3" index="3" speed="13.89" length="1500.00" shape="5009.46,2695.67 4988.90,4278.82"/>
    </edge>
    <edge id="22-20" from="22" to="20" priority="-1" length="2500.00">
        <lane id="22-20_0" index="0" speed="13.89" length="2500.00" shape="5025.08,2680.76 6576.82,2731.65"/>
        <lane id="22-20_1" index="1" speed="13.89" length="2500.00" shape="5024.97,2683.96 6576.72,2734.85"/>
    </edge>
    <edge id="22-21" from="22" to="21" priority="-1" length="1000.00">
        <lane id="22-21_0" index="0" speed="13.89" length="1000.00" shape="5003.66,2674.34 5023.66,2211.30"/>
        <lane id="22-21_1" index="1" speed="13.89" length="1000.00" shape="5006.85,2674.47 5026.86,2211.44"/>
    </edge>
    <edge id="22-23" from="22" to="23" priority="-1" length="2000.00">
        <lane id="22-23_0" index="0" speed="13.89" length="2000.00" shape="4991.12,2689.80 3435.11,2689.80"/>
        <lane id="22-23_1" index="1" speed="13.89" length="2000.00" shape="4991.12,2686.60 3435.11,2686.60"/>
    </edge>
    <edge id="23-14" from="23" to="14" priority="-1" length="2000.00">
        <lane id="23-14_0" index="0" speed="13.89" length="2000.00" shape="3428.72,2695.39 3416.88,4281.63"/>
        <lane id="23-14_1" index="1" speed="13.89" length="2000.00" shape="3425.52,2695.36 3413.68,4281.61"/>
    </edge>
    <edge id="23-22" from="23" to="22" priority="-1" length="2000.00">
        <lane id="23-22_0" index="0" speed="13.89" length="2000.00" shape="3435.11,2680.20 4991.12,2680.20"/>
        <lane id="23-22_1" index="1" speed="13.89" length="2000.00" shape="3435.11,2683.40 4991.12,2683.40"/>
    </edge>
    <edge id="23-24" from="23" to="24" priority="-1" length="1000.00">
        <lane id="23-24_0" index="0" speed="13.89" length="1000.00" shape="3420.39,2673.45 3554.79,1397.10"/>
        <lane id="23-24_1" index="1" speed="13.89" length="1000.00" shape="3423.57,2673.78 3557.98,1397.43"/>
    </edge>
    <edge id="24-13" from="24" to="13" priority="-1" length="2000.00">
        <lane id="24-13_0" index="0" speed="13.89" length="2000.00" shape="3550.97,1385.25 40.60,20.93"/>
        <lane id="24-13_1" index="1" speed="13.89" length="2000.00" shape="3552.13,1382.27 41.76,17.95"/>
    </edge>
    <edge id="24-21" from="24" to="21" priority="-1" length="1500.00">
        <lane id="24-21_0" index="0" speed="13.89" length="1500.00" shape="3575.29,1386.44 5024.37,2190.94"/>
        <lane id="24-21_1" index="1" speed="13.89" length="1500.00" shape="3573.73,1389.24 5022.82,2193.74"/>
    </edge>
    <edge id="24-23" from="24" to="23" priority="-1" length="1000.00">
        <lane id="24-23_0" index="0" speed="13.89" length="1000.00" shape="3564.34,1398.10 3429.94,2674.45"/>
        <lane id="24-23_1" index="1" speed="13.89" length="1000.00" shape="3561.16,1397.77 3426.75,2674.12"/>
    </edge>
    <edge id="3-1" from="3" to="1" priority="-1" length="2000.00">
        <lane id="3-1_0" index="0" speed="13.89" length="2000.00" shape="1566.31,9160.86 1874.41,13539.39"/>
        <lane id="3-1_1" index="1" speed="13.89" length="2000.00" shape="1563.12,9161.08 1871.22,13539.62"/>
        <lane id="3-1_2" index="2" speed="13.89" length="2000.00" shape="1559.93,9161.31 1868.03,13539.84"/>
        <lane id="3-1_3" index="3" speed="13.89" length="2000.00" shape="1556.74,9161.53 1864.83,13540.07"/>
        <lane id="3-1_4" index="4" speed="13.89" length="2000.00" shape="1553.54,9161.76 1861.64,13540.29"/>
        <lane id="3-1_5" index="5" speed="13.89" length="2000.00" shape="1550.35,9161.98 1858.45,13540.52"/>
        <lane id="3-1_6" index="6" speed="13.89" length="2000.00" shape="1547.16,9162.21 1855.26,13540.74"/>
        <lane id="3-1_7" index="7" speed="13.89" length="2000.00" shape="1543.97,9162.43 1852.07,13540.96"/>
        <lane id="3-1_8" index="8" speed="13.89" length="2000.00" shape="1540.78,9162.66 1848.87,13541.19"/>
    </edge>
    <edge id="3-12" from="3" to="12" priority="-1" length="2000.00">
        <lane id="3-12_0" index="0" speed="13.89" length="2000.00" shape="1505.85,9114.06 1042.24,5937.68"/>
        <lane id="3-12_1" index="1" speed="13.89" length="2000.00" shape="1509.02,9113.60 1045.40,5937.22"/>
        <lane id="3-12_2" index="2" speed="13.89" length="2000.00" shape="1512.18,9113.13 1048.57,5936.76"/>
        <lane id="3-12_3" index="3" speed="13.89" length="2000.00" shape="1515.35,9112.67 1051.74,5936.29"/>
        <lane id="3-12_4" index="4" speed="13.89" length="2000.00" shape="1518.52,9112.21 1054.90,5935.83"/>
        <lane id="3-12_5" index="5" speed="13.89" length="2000.00" shape="1521.68,9111.75 1058.07,5935.37"/>
        <lane id="3-12_6" index="6" speed="13.89" length="2000.00" shape="1524.85,9111.29 1061.24,5934.91"/>
        <lane id="3-12_7" index="7" speed="13.89" length="2000.00" shape="1528.01,9110.82 1064.40,5934.45"/>
        <lane id="3-12_8" index="8" speed="13.89" length="2000.00" shape="1531.18,9110.36 1067.57,5933.98"/>
    </edge>
    <edge id="3-4" from="3" to="4" priority="-1" length="2000.00">
        <lane id="3-4_0" index="0" speed="13.89" length="2000.00" shape="1566.14,9109.66 3706.65,8096.20"/>
        <lane id="3-4_1" index="1" speed="13.89" length="2000.00" shape="1567.51,9112.56 3708.02,8099.09"/>
        <lane id="3-4_2" index="2" speed="13.89" length="2000.00" shape="1568.88,9115.45 3709.39,8101.98"/>
        <lane id="3-4_3" index="3" speed="13.89" length="2000.00" shape="1570.25,9118.34 3710.76,8104.88"/>
        <lane id="3-4_4" index="4" speed="13.89" length="2000.00" shape="1571.62,9121.23 3712.13,8107.77"/>
        <lane id="3-4_5" index="5" speed="13.89" length="2000.00" shape="1572.99,9124.12 3713.50,8110.66"/>
        <lane id="3-4_6" index="6" speed="13.89" length="2000.00" shape="1574.36,9127.02 3714.87,8113.55"/>
    </edge>
    <edge id="4-11" from="4" to="11" priority="-1" length="3000.00">
        <lane id="4-11_0" index="0" speed="13.89" length="3000.00" shape="3719.53,8084.75 3745.98,5957.37"/>
        <lane id="4-11_1" index="1" speed="13.89" length="3000.00" shape="3722.73,8084.79 3749.18,5957.40"/>
    </edge>
    <edge id="4-3" from="4" to="3" priority="-1" length="2000.00">
        <lane id="4-3_0" index="0" speed="13.89" length="2000.00" shape="3724.45,8133.80 1583.94,9147.26"/>
        <lane id="4-3_1" index="1" speed="13.89" length="2000.00" shape="3723.08,8130.91 1582.57,9144.37"/>
        <lane id="4-3_2" index="2" speed="13.89" length="2000.00" shape="3721.71,8128.01 1581.20,9141.48"/>
        <lane id="4-3_3" index="3" speed="13.89" length="2000.00" shape="3720.35,8125.12 1579.83,9138.58"/>
        <lane id="4-3_4" index="4" speed="13.89" length="2000.00" shape="3718.98,8122.23 1578.46,9135.69"/>
        <lane id="4-3_5" index="5" speed="13.89" length="2000.00" shape="3717.61,8119.34 1577.10,9132.80"/>
        <lane id="4-3_6" index="6" speed="13.89" length="2000.00" shape="3716.24,8116.45 1575.73,9129.91"/>
    </edge>
    <edge id="4-5" from="4" to="5" priority="-1" length="1000.00">
        <lane id="4-5_0" index="0" speed="13.89" length="1000.00" shape="3734.54,8090.54 4965.49,8131.64"/>
        <lane id="4-5_1" index="1" speed="13.89" length="1000.00" shape="3734.43,8093.74 4965.39,8134.84"/>
        <lane id="4-5_2" index="2" speed="13.89" length="1000.00" shape="3734.32,8096.94 4965.28,8138.03"/>
        <lane id="4-5_3" index="3" speed="13.89" length="1000.00" shape="3734.22,8100.13 4965.17,8141.23"/>
        <lane id="4-5_4" index="4" speed="13.89" length="1000.00" shape="3734.11,8103.33 4965.07,8144.43"/>
        <lane id="4-5_5" index="5" speed="13.89" length="1000.00" shape="3734.00,8106.53 4964.96,8147.63"/>
        <lane id="4-5_6" index="6" speed="13.89" length="1000.00" shape="3733.90,8109.73 4964.85,8150.83"/>
    </edge>
    <edge id="5-4" from="5" to="4" priority="-1" length="1000.00">
        <lane id="5-4_0" index="0" speed="13.89" length="1000.00" shape="4964.11,8173.21 3733.15,8132.12"/>
        <lane id="5-4_1" index="1" speed="13.89" length="1000.00" shape="4964.21,8170.02 3733.26,8128.92"/>
        <lane id="5-4_2" index="2" speed="13.89" length="1000.00" shape="4964.32,8166.82 3733.36,8125.72"/>
        <lane id="5-4_3" index="3" speed="13.89" length="1000.00" shape="4964.43,8163.62 3733.47,8122.52"/>
        <lane id="5-4_4" index="4" speed="13.89" length="1000.00" shape="4964.53,8160.42 3733.58,8119.32"/>
        <lane id="5-4_5" index="5" speed="13.89" length="1000.00" shape="4964.64,8157.22 3733.68,8116.13"/>
        <lane id="5-4_6" index="6" speed="13.89" length="1000.00" shape="4964.75,8154.02 3733.79,8112.93"/>
    </edge>
    <edge id="5-6" from="5" to="6" priority="-1" length="2000.00">
        <lane id="5-6_0" index="0" speed="13.89" length="2000.00" shape="5000.00,8173.18 6578.31,10748.01"/>
        <lane id="5-6_1" index="1" speed="13.89" length="2000.00" shape="4997.27,8174.85 6575.58,10749.68"/>
    </edge>
    <edge id="5-9" from="5" to="9" priority="-1" length="2500.00">
        <lane id="5-9_0" index="0" speed="13.89" length="2500.00" shape="4971.20,8126.20 4996.43,6461.38"/>
        <lane id="5-9_1" index="1" speed="13.89" length="2500.00" shape="4974.40,8126.24 4999.63,6461.43"/>
        <lane id="5-9_2" index="2" speed="13.89" length="2500.00" shape="4977.60,8126.29 5002.83,6461.48"/>
        <lane id="5-9_3" index="3" speed="13.89" length="2500.00" shape="4980.80,8126.34 5006.03,6461.53"/>
    </edge>
    <edge id="6-2" from="6" to="2" priority="-1" length="2500.00">
        <lane id="6-2_0" index="0" speed="13.89" length="2500.00" shape="6592.89,10778.67 6624.25,12764.07"/>
        <lane id="6-2_1" index="1" speed="13.89" length="2500.00" shape="6589.69,10778.73 6621.05,12764.12"/>
    </edge>
    <edge id="6-5" from="6" to="5" priority="-1" length="2000.00">
        <lane id="6-5_0" index="0" speed="13.89" length="2000.00" shape="6570.13,10753.03 4991.82,8178.20"/>
        <lane id="6-5_1" index="1" speed="13.89" length="2000.00" shape="6572.86,10751.36 4994.54,8176.53"/>
    </edge>
    <edge id="6-8" from="6" to="8" priority="-1" length="1000.00">
        <lane id="6-8_0" index="0" speed="13.89" length="1000.00" shape="6583.40,10746.60 6604.09,7977.32"/>
        <lane id="6-8_1" index="1" speed="13.89" length="1000.00" shape="6586.60,10746.62 6607.29,7977.34"/>
    </edge>
    <edge id="7-18" from="7" to="18" priority="-1" length="1000.00">
        <lane id="7-18_0" index="0" speed="13.89" length="1000.00" shape="8029.30,8114.89 7976.63,6259.55"/>
        <lane id="7-18_1" index="1" speed="13.89" length="1000.00" shape="8032.50,8114.79 7979.83,6259.46"/>
        <lane id="7-18_2" index="2" speed="13.89" length="1000.00" shape="8035.70,8114.70 7983.03,6259.37"/>
        <lane id="7-18_3" index="3" speed="13.89" length="1000.00" shape="8038.90,8114.61 7986.22,6259.28"/>
        <lane id="7-18_4" index="4" speed="13.89" length="1000.00" shape="8042.10,8114.52 7989.42,6259.19"/>
        <lane id="7-18_5" index="5" speed="13.89" length="1000.00" shape="8045.30,8114.43 7992.62,6259.10"/>
        <lane id="7-18_6" index="6" speed="13.89" length="1000.00" shape="8048.50,8114.34 7995.82,6259.01"/>
        <lane id="7-18_7" index="7" speed="13.89" length="1000.00" shape="8051.69,8114.25 7999.02,6258.92"/>
        <lane id="7-18_8" index="8" speed="13.89" length="1000.00" shape="8054.89,8114.16 8002.22,6258.83"/>
    </edge>
    <edge id="7-8" from="7" to="8" priority="-1" length="1500.00">
        <lane id="7-8_0" index="0" speed="13.89" length="1500.00" shape="8021.80,8135.95 6619.48,7972.28"/>
        <lane id="7-8_1" index="1" speed="13.89" length="1500.00" shape="8022.17,8132.77 6619.85,7969.10"/>
        <lane id="7-8_2" index="2" speed="13.89" length="1500.00" shape="8022.55,8129.59 6620.22,7965.92"/>
    </edge>
    <edge id="8-16" from="8" to="16" priority="-1" length="2500.00">
        <lane id="8-16_0" index="0" speed="13.89" length="2500.00" shape="6604.20,7944.06 6604.20,6259.60"/>
        <lane id="8-16_1" index="1" speed="13.89" length="2500.00" shape="6607.40,7944.06 6607.40,6259.60"/>
    </edge>
    <edge id="8-6" from="8" to="6" priority="-1" length="1000.00">
        <lane id="8-6_0" index="0" speed="13.89" length="1000.00" shape="6613.69,7977.39 6593.00,10746.67"/>
        <lane id="8-6_1" index="1" speed="13.89" length="1000.00" shape="6610.49,7977.37 6589.80,10746.65"/>
    </edge>
    <edge id="8-7" from="8" to="7" priority="-1" length="1500.00">
        <lane id="8-7_0" index="0" speed="13.89" length="1500.00" shape="6621.34,7956.39 8023.66,8120.05"/>
        <lane id="8-7_1" index="1" speed="13.89" length="1500.00" shape="6620.96,7959.56 8023.29,8123.23"/>
        <lane id="8-7_2" index="2" speed="13.89" length="1500.00" shape="6620.59,7962.74 8022.92,8126.41"/>
    </edge>
    <edge id="8-9" from="8" to="9" priority="-1" length="5000.00">
        <lane id="8-9_0" index="0" speed="13.89" length="5000.00" shape="6591.98,7953.41 5024.49,6459.35"/>
        <lane id="8-9_1" index="1" speed="13.89" length="5000.00" shape="6594.18,7951.09 5026.69,6457.03"/>
    </edge>
    <edge id="9-10" from="9" to="10" priority="-1" length="1500.00">
        <lane id="9-10_0" index="0" speed="13.89" length="1500.00" shape="4990.71,6444.48 4975.03,6081.88"/>
        <lane id="9-10_1" index="1" speed="13.89" length="1500.00" shape="4993.90,6444.34 4978.22,6081.74"/>
        <lane id="9-10_2" index="2" speed="13.89" length="1500.00" shape="4997.10,6444.20 4981.42,6081.60"/>
        <lane id="9-10_3" index="3" speed="13.89" length="1500.00" shape="5000.30,6444.06 4984.62,6081.46"/>
        <lane id="9-10_4" index="4" speed="13.89" length="1500.00" shape="5003.49,6443.92 4987.81,6081.32"/>
        <lane id="9-10_5" index="5" speed="13.89" length="1500.00" shape="5006.69,6443.79 4991.01,6081.18"/>
    </edge>
    <edge id="9-5" from="9" to="5" priority="-1" length="2500.00">
        <lane id="9-5_0" index="0" speed="13.89" length="2500.00" shape="5018.83,6461.72 4993.60,8126.54"/>
        <lane id="9-5_1" index="1" speed="13.89" length="2500.00" shape="5015.63,6461.67 4990.40,8126.49"/>
        <lane id="9-5_2" index="2" speed="13.89" length="2500.00" shape="5012.43,6461.62 4987.20,8126.44"/>
        <lane id="9-5_3" index="3" speed="13.89" length="2500.00" shape="5009.23,6461.57 4984.00,8126.39"/>
    </edge>
    <edge id="9-8" from="9" to="8" priority="-1" length="5000.00">
        <lane id="9-8_0" index="0" speed="13.89" length="5000.00" shape="5031.11,6452.40 6598.60,7946.46"/>
        <lane id="9-8_1" index="1" speed="13.89" length="5000.00" shape="5028.90,6454.71 6596.39,7948.77"/>
    </edge>

    <tlLogic id="10" type="actuated" programID="0" offset="0">
        <phase duration="21" state="GGGGGGggrrrrrrrrrrrrGGGGGGGGGgrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyyyyggrrrrrrrrrrrryyyyyyyyygrrrrrr"/>
        <phase duration="6"  state="rrrrrrGGrrrrrrrrrrrrrrrrrrrrrGrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrryyrrrrrrrrrrrrrrrrrrrrryrrrrrr"/>
        <phase duration="21" state="rrrrrrrrGGGgggrrrrrrrrrrrrrrrrGGGGgg" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrrryyygggrrrrrrrrrrrrrrrryyyygg"/>
        <phase duration="6"  state="rrrrrrrrrrrGGGrrrrrrrrrrrrrrrrrrrrGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrrrrrryyyrrrrrrrrrrrrrrrrrrrryy"/>
        <phase duration="21" state="rrrrrrrrrrrrrrGGGGGGGrrrrrrrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrrrrrrrrryyyyyyGrrrrrrrrrrrrrrr"/>
    </tlLogic>
    <tlLogic id="11" type="actuated" programID="0" offset="0">
        <phase duration="38" state="GGGgrrrrGGGGGgrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyygrrrryyyyygrrrr"/>
        <phase duration="6"  state="rrrGrrrrrrrrrGrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrryrrrrrrrrryrrrr"/>
        <phase duration="37" state="rrrrGGGgrrrrrrGGGg" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrryyyyrrrrrryyyy"/>
    </tlLogic>
    <tlLogic id="12" type="actuated" programID="0" offset="0">
        <phase duration="38" state="GGGGGGGGGGggrrrrrrrrrrrGGGGGGGGGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="GGGGGGGGGGggrrrrrrrrrrryyyyyyyyyy"/>
        <phase duration="6"  state="GGGGGGGGGGGGrrrrrrrrrrrrrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyyyyyyyyyyrrrrrrrrrrrrrrrrrrrrr"/>
        <phase duration="37" state="rrrrrrrrrrrrGGGGGGGGGGGGrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrrrrrrryyyyyyyyyyyGrrrrrrrrr"/>
    </tlLogic>
    <tlLogic id="14" type="actuated" programID="0" offset="0">
        <phase duration="42" state="GGgrrGGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyrrGyy"/>
        <phase duration="42" state="rrrGGGrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrryyGrr"/>
    </tlLogic>
    <tlLogic id="15" type="actuated" programID="0" offset="0">
        <phase duration="33" state="GGGGGggrrrrrrGGGGGGGgrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyyyggrrrrrryyyyyyygrrrrrrrrr"/>
        <phase duration="6"  state="rrrrrGGrrrrrrrrrrrrrGrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrryyrrrrrrrrrrrrryrrrrrrrrr"/>
        <phase duration="33" state="rrrrrrrGGGGggrrrrrrrrGGGGGGGgg" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrryyyyggrrrrrrrryyyyyyygg"/>
        <phase duration="6"  state="rrrrrrrrrrrGGrrrrrrrrrrrrrrrGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrrrrrryyrrrrrrrrrrrrrrryy"/>
    </tlLogic>
    <tlLogic id="16" type="actuated" programID="0" offset="0">
        <phase duration="38" state="rrrrrrGGGggrrrrrrrGGGGGGGGGg" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrryyyggrrrrrrryyyyyyyyyg"/>
        <phase duration="6"  state="rrrrrrrrrGGrrrrrrrrrrrrrrrrG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrrrryyrrrrrrrrrrrrrrrry"/>
        <phase duration="37" state="GGGgggrrrrrGGGGGGgrrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyyyyrrrrryyyyyyyrrrrrrrrrr"/>
    </tlLogic>
    <tlLogic id="17" type="actuated" programID="0" offset="0">
        <phase duration="42" state="GGGGGgrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="Gyyyyyrrr"/>
        <phase duration="42" state="GrrrrrGGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="Grrrrryyy"/>
    </tlLogic>
    <tlLogic id="18" type="actuated" programID="0" offset="0">
        <phase duration="38" state="GGGGGGGGGGGGGGGGGGGGGGGGggggrrrrrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyyyyyyyyyyyyyGGGGGGGGGggggrrrrrrrrrrrrr"/>
        <phase duration="6"  state="rrrrrrrrrrrrrrrGGGGGGGGGGGGGrrrrrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrrrrrrrrrryyyyyyyyyyyyyrrrrrrrrrrrrr"/>
        <phase duration="37" state="GGGGGGrrrrrrrrrrrrrrrrrrrrrrGGGGGGGGGGGGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="GGGGGGrrrrrrrrrrrrrrrrrrrrrryyyyyyyyyyyyy"/>
    </tlLogic>
    <tlLogic id="19" type="actuated" programID="0" offset="0">
        <phase duration="42" state="GGgggrrrrGGGGGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyyyrrrrGGGGyy"/>
        <phase duration="42" state="rrrrrGGGGGGGGrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrryyyyGGGGrr"/>
    </tlLogic>
    <tlLogic id="20" type="actuated" programID="0" offset="0">
        <phase duration="27" state="GGGGGGGGGggrrrrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyyyyyyyyyrrrrrrrrrrrr"/>
        <phase duration="27" state="rrrrrrrrrrrGGGGGGGrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrrrrrryyyyyyGrrrrr"/>
        <phase duration="27" state="GrrrrrrrrrrrrrrrrGGGGGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="Grrrrrrrrrrrrrrrryyyyyy"/>
    </tlLogic>
    <tlLogic id="21" type="actuated" programID="0" offset="0">
        <phase duration="42" state="GGGGGgrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="Gyyyyyrrr"/>
        <phase duration="42" state="GrrrrrGGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="Grrrrryyy"/>
    </tlLogic>
    <tlLogic id="22" type="actuated" programID="0" offset="0">
        <phase duration="38" state="rrrrGGGGGgrrrrGGGg" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrryyyyygrrrryyyg"/>
        <phase duration="6"  state="rrrrrrrrrGrrrrrrrG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrrrryrrrrrrry"/>
        <phase duration="37" state="GGGgrrrrrrGGGgrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyyrrrrrryyyyrrrr"/>
    </tlLogic>
    <tlLogic id="23" type="actuated" programID="0" offset="0">
        <phase duration="42" state="rrrGGGGGg" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrGyyyyy"/>
        <phase duration="42" state="GGGGrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyGrrrrr"/>
    </tlLogic>
    <tlLogic id="24" type="actuated" programID="0" offset="0">
        <phase duration="42" state="GGGGGgrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="Gyyyyyrrr"/>
        <phase duration="42" state="GrrrrrGGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="Grrrrryyy"/>
    </tlLogic>
    <tlLogic id="3" type="actuated" programID="0" offset="0">
        <phase duration="38" state="GGGGGGGGGggggrrrrrrrrrrrGGGGGGGGGGGGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="GGGGGGGGGggggrrrrrrrrrrryyyyyyyyyyyyy"/>
        <phase duration="6"  state="GGGGGGGGGGGGGrrrrrrrrrrrrrrrrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyyyyyyyyyyyrrrrrrrrrrrrrrrrrrrrrrrr"/>
        <phase duration="37" state="rrrrrrrrrrrrrGGGGGGGGGGGGGGGrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrrrrrrrryyyyyyyyyyyGGGGrrrrrrrrr"/>
    </tlLogic>
    <tlLogic id="4" type="actuated" programID="0" offset="0">
        <phase duration="38" state="GGGGGGGggrrrrrrrrGGGGGGGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="GGGGGGGggrrrrrrrryyyyyyyy"/>
        <phase duration="6"  state="GGGGGGGGGrrrrrrrrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyyyyyyyrrrrrrrrrrrrrrrr"/>
        <phase duration="37" state="rrrrrrrrrGGGGGGGGGrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrrrryyyyyyyyGrrrrrrr"/>
    </tlLogic>
    <tlLogic id="5" type="actuated" programID="0" offset="0">
        <phase duration="27" state="rrrrrrrrGGGGGGGGGrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrrrrGGyyyyyyyrr"/>
        <phase duration="27" state="GGGGGGGGGGrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="GGGGyyyyyyrrrrrrrrr"/>
        <phase duration="27" state="GGGGrrrrrrrrrrGGGGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyyrrrrrrrrrrGGGyy"/>
    </tlLogic>
    <tlLogic id="6" type="actuated" programID="0" offset="0">
        <phase duration="42" state="GGGGGgrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="Gyyyyyrrr"/>
        <phase duration="42" state="GrrrrrGGG" minDur="5" maxDur="50"/>
        <phase duration="3"  state="Grrrrryyy"/>
    </tlLogic>
    <tlLogic id="8" type="actuated" programID="0" offset="0">
        <phase duration="38" state="rrrrGGGgrrrrrGGGg" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrryyyyrrrrryyyy"/>
        <phase duration="37" state="GGGgrrrrGGGGgrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyygrrrryyyygrrrr"/>
        <phase duration="6"  state="rrrGrrrrrrrrGrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrryrrrrrrrryrrrr"/>
    </tlLogic>
    <tlLogic id="9" type="actuated" programID="0" offset="0">
        <phase duration="42" state="rrrrrGGGGGGGGGGg" minDur="5" maxDur="50"/>
        <phase duration="3"  state="rrrrrGyyyyyyyyyy"/>
        <phase duration="42" state="GGGGGGrrrrrrrrrr" minDur="5" maxDur="50"/>
        <phase duration="3"  state="yyyyyGrrrrrrrrrr"/>
    </tlLogic>

    <junction id="1" type="priority" x="1850.00" y="13580.00" incLanes="2-1_0 2-1_1 2-1_2 2-1_3 2-1_4 2-1_5 2-1_6 2-1_7 2-1_8 2-1_9 3-1_0 3-1_1 3-1_2 3-1_3 3-1_4 3-1_5 3-1_6 3-1_7 3-1_8" intLanes="" shape="1890.58,13605.78 1880.23,13542.62 1878.01,13542.54 1877.20,13542.11 1876.60,13541.42 1876.20,13540.48 1876.01,13539.28 1818.55,13543.32 1821.98,13565.45 1828.85,13582.89 1839.14,13595.64 1852.86,13603.71 1870.00,13607.09">
        <request index="0"  response="0000000000000000000" foes="0000000000000000000"/>
        <request index="1"  response="0000000000000000000" foes="0000000000000000000"/>
        <request index="2"  response="0000000000000000000" foes="0000000000000000000"/>
        <request index="3"  response="0000000000000000000" foes="0000000000000000000"/>
        <request index="4"  response="0000000000000000000" foes="0000000000000000000"/>
        <request index="5"  response="0000000000000000000" foes="0000000000000000000"/>
        <request index="6"  response="0000000000000000000" foes="0000000000000000000"/>
        <request index="7"  response="0000000000000000000" foes="0000000000000000000"/>
        <request index="8"  response="0000000000000000000" foes="0000000000000000000"/>
        <request index="9"  response="0000000000000000000" foes="0000000000000000000"/>
        <request index="10" response="0000000000000000000" foes="0000000000000000000"/>
        <request index="11" response="0000000000000000000" foes="0000000000000000000"/>
        <request index="12" response="0000000000000000000" foes="0000000000000000000"/>
        <request index="13" response="0000000000000000000" foes="0000000000000000000"/>
        <request index="14" response="0000000000000000000" foes="0000000000000000000"/>
        <request index="15" response="0000000000000000000" foes="0000000000000000000"/>
        <request index="16" response="0000000000000000000" foes="0000000000000000000"/>
        <request index="17" response="0000000000000000000" foes="0000000000000000000"/>
        <request index="18" response="0000000000000000000" foes="0000000000000000000"/>
    </junction>
    <junction id="10" type="traffic_light" x="4992.00" y="6067.00" incLanes="9-10_0 9-10_1 9-10_2 9-10_3 9-10_4 9-10_5 16-10_0 16-10_1 17-10_0 17-10_1 15-10_0 15-10_1 15-10_2 15-10_3 15-10_4 11-10_0 11-10_1 11-10_2 11-10_3" intLanes="" shape="4973.43,6081.94 5011.79,6080.29 5013.67,6077.78 5016.12,6077.08 5019.57,6076.75 5024.04,6076.80 5029.51,6077.21 5030.80,6064.48 5030.67,6063.02 5027.28,6050.67 5022.23,6051.94 5017.64,6052.76 5013.71,6052.98 5010.65,6052.43 5008.66,6050.96 5007.95,6048.40 4975.95,6048.49 4975.50,6050.67 4974.94,6051.39 4974.15,6051.86 4973.13,6052.09 4971.88,6052.07 4969.28,6077.54 4971.51,6078.21 4972.30,6078.85 4972.89,6079.68 4973.26,6080.71">
        <request index="0"  response="000000000000000000000000000000000000" foes="000000000000000000000000000000000000"/>
        <request index="1"  response="000000000000000000000000000000000000" foes="111111100000000011100001111000000000"/>
        <request index="2"  response="000000000000000000000000000000000000" foes="111111100000000011100001111000000000"/>
        <request index="3"  response="000000000000000000000000000000000000" foes="111111100000000011100001111000000000"/>
        <request index="4"  response="000000000000000000000000000000000000" foes="111111100000000011100001111000000000"/>
        <request index="5"  response="000000000000000000000000000000000000" foes="111111100000000011100001111000000000"/>
        <request index="6"  response="000000011111111000000000000000000000" foes="111100011111111011100011111000000000"/>
        <request index="7"  response="000000011111111000000000000000000000" foes="111100011111111000011011111000000000"/>
        <request index="8"  response="000000011111100000000000000000000000" foes="000000011111100000000000000000000000"/>
        <request index="9"  response="000000011111100000000000000011111110" foes="110000011111100001111000000011111110"/>
        <request index="10" response="000000011111100000000000000011111110" foes="110000011111100001111000000011111110"/>
        <request index="11" response="001110111111100001100000000011111110" foes="001110111111100001111000000011111110"/>
        <request index="12" response="001110111111100001100000000011111110" foes="001110111111100001111000000011111110"/>
        <request index="13" response="001100000000011001100000000011000000" foes="001100000000011011111000000011000000"/>
        <request index="14" response="001100000000011000000000000000000000" foes="001100000000011000000000000000000000"/>
        <request index="15" response="001100011111111000000011111010000000" foes="001100011111111000000011111010000000"/>
        <request index="16" response="001100011111111000000011111010000000" foes="001100011111111000000011111010000000"/>
        <request index="17" response="000000111111111000000000011001111110" foes="111100111111111000000011111001111110"/>
        <request index="18" response="000000111111111000000000011001111110" foes="111100111111111000000011111001111110"/>
        <request index="19" response="000010111111111000000010000001111110" foes="000010111111111000000010000001111110"/>
        <request index="20" response="000000000000000000000000000000000000" foes="000010000000000000000000000000000000"/>
        <request index="21" response="000000000000000000000000000000000000" foes="001110000000000011111110000011000000"/>
        <request index="22" response="000000000000000000000000000000000000" foes="001110000000000011111110000011000000"/>
        <request index="23" response="000000000000000000000000000000000000" foes="111110000000000011111001111111000000"/>
        <request index="24" response="000000000000000000000000000000000000" foes="111110000000000011111001111111000000"/>
        <request index="25" response="000000000000000000000000000000000000" foes="111110000000000011111001111111000000"/>
        <request index="26" response="000000000000000000000000000000000000" foes="111110000000000011111001111111000000"/>
        <request index="27" response="000000000000000000000000000000000000" foes="111110000000000011111001111111000000"/>
        <request index="28" response="000000000000000000000000000000000000" foes="111110000000000011111001111111000000"/>
        <request index="29" response="000000000000000000000000000000111110" foes="111110000000000011100001100000111110"/>
        <request index="30" response="000000000000000000000000000000111110" foes="000000000000000000000000000000111110"/>
        <request index="31" response="000000111111111100000000000000111110" foes="000000111111111110000001100000111110"/>
        <request index="32" response="000000111111111001100000000011111110" foes="000000111111111001111111100011111110"/>
        <request index="33" response="000000111111111001100000000011111110" foes="000000111111111001111111100011111110"/>
        <request index="34" response="000000111111100001100000011011111110" foes="000000111111100001100000011011111110"/>
        <request index="35" response="000000111111100001100000011011111110" foes="000000111111100001100000011011111110"/>
    </junction>
    <junction id="11" type="traffic_light" x="3751.00" y="5940.00" incLanes="10-11_0 10-11_1 10-11_2 10-11_3 14-11_0 14-11_1 12-11_0 12-11_1 4-11_0 4-11_1" intLanes="" shape="3761.21,5953.91 3763.82,5928.44 3761.09,5928.06 3758.81,5927.51 3756.98,5926.79 3755.60,5925.90 3754.66,5924.84 3754.16,5923.62 3741.63,5926.20 3741.98,5928.44 3742.02,5930.27 3741.76,5931.70 3741.19,5932.71 3740.32,5933.31 3739.14,5933.51 3739.04,5946.31 3742.07,5947.55 3743.12,5949.09 3743.85,5951.23 3744.27,5953.98 3744.38,5957.35 3757.18,5957.50 3757.65,5955.33 3758.21,5954.61 3759.00,5954.13 3759.99,5953.90">
        <request index="0"  response="000000000000000000" foes="000000000001100000"/>
        <request index="1"  response="000000000000000000" foes="111110000011100000"/>
        <request index="2"  response="000000000000000000" foes="111110000011100000"/>
        <request index="3"  response="000001111000000000" foes="111001111011100000"/>
        <request index="4"  response="000001111000000000" foes="000001111000000000"/>
        <request index="5"  response="000011111000001111" foes="100011111000001111"/>
        <request index="6"  response="000011111000001111" foes="100011111000001111"/>
        <request index="7"  response="011011111000001110" foes="011011111000001110"/>
        <request index="8"  response="000000000000000000" foes="011000000000000000"/>
        <request index="9"  response="000000000000000000" foes="111000000011111000"/>
        <request index="10" response="000000000000000000" foes="111000000011111000"/>
        <request index="11" response="000000000000000000" foes="111000000011111000"/>
        <request index="12" response="000000000000000000" foes="111000000011111000"/>
        <request index="13" response="000000000000000110" foes="111000000011100110"/>
        <request index="14" response="000000000000000110" foes="000000000000000110"/>
        <request index="15" response="000011111100001110" foes="000011111110001110"/>
        <request index="16" response="000011111100001110" foes="000011111110001110"/>
        <request index="17" response="000011111001101110" foes="000011111001101110"/>
    </junction>
    <junction id="12" type="traffic_light" x="1067.00" y="5919.00" incLanes="3-12_0 3-12_1 3-12_2 3-12_3 3-12_4 3-12_5 3-12_6 3-12_7 3-12_8 11-12_0 11-12_1 13-12_0 13-12_1 13-12_2 13-12_3 13-12_4 13-12_5 13-12_6 13-12_7 13-12_8 13-12_9" intLanes="" shape="1040.66,5937.91 1097.65,5929.59 1097.91,5927.40 1098.53,5926.64 1099.46,5926.09 1100.72,5925.77 1102.31,5925.68 1102.41,5912.88 1100.11,5912.42 1099.23,5911.87 1098.54,5911.10 1098.02,5910.11 1097.70,5908.91 1034.71,5920.26 1035.63,5924.11 1036.69,5926.86 1037.80,5929.07 1038.88,5931.28 1039.86,5934.04">
        <request index="0"  response="000000000000000000000000000000000" foes="000000000011111000000000000000000"/>
        <request index="1"  response="000000000000000000000000000000000" foes="000000000011111000000000000000000"/>
        <request index="2"  response="000000000000000000000000000000000" foes="000000000011111000000000000000000"/>
        <request index="3"  response="000000000000000000000000000000000" foes="000000000011111000000000000000000"/>
        <request index="4"  response="000000000000000000000000000000000" foes="000000000011111000000000000000000"/>
        <request index="5"  response="000000000000000000000000000000000" foes="000000000011111000000000000000000"/>
        <request index="6"  response="000000000000000000000000000000000" foes="000000000011111000000000000000000"/>
        <request index="7"  response="000000000000000000000000000000000" foes="000000000011111000000000000000000"/>
        <request index="8"  response="000000000000000000000000000000000" foes="000000000011111000000000000000000"/>
        <request index="9"  response="000000000000000000000000000000000" foes="000000000011111000000000000000000"/>
        <request index="10" response="111111111100000000000000000000000" foes="111111111111111000000000000000000"/>
        <request index="11" response="111111111100000000000000000000000" foes="111111111111111000000000000000000"/>
        <request index="12" response="111111111000000000000000000000000" foes="111111111000000000000000000000000"/>
        <request index="13" response="111111111000000000000000000000000" foes="111111111000000000000000000000000"/>
        <request index="14" response="111111111000000000000000000000000" foes="111111111000000000000000000000000"/>
        <request index="15" response="111111111000000000000000000000000" foes="111111111000000000000000000000000"/>
        <request index="16" response="111111111000000000000000000000000" foes="111111111000000000000000000000000"/>
        <request index="17" response="111111111000000000000000000000000" foes="111111111000000000000000000000000"/>
        <request index="18" response="111111111000000000000111111111111" foes="111111111000000000000111111111111"/>
        <request index="19" response="111111111000000000000111111111111" foes="111111111000000000000111111111111"/>
        <request index="20" response="111111111000000000000111111111111" foes="111111111000000000000111111111111"/>
        <request index="21" response="111111111000000000000111111111111" foes="111111111000000000000111111111111"/>
        <request index="22" response="111111111000000000000111111111111" foes="111111111000000000000111111111111"/>
        <request index="23" response="000000000000000000000000000000000" foes="000000000000000000000110000000000"/>
        <request index="24" response="000000000000000000000000000000000" foes="000000000011111111111110000000000"/>
        <request index="25" response="000000000000000000000000000000000" foes="000000000011111111111110000000000"/>
        <request index="26" response="000000000000000000000000000000000" foes="000000000011111111111110000000000"/>
        <request index="27" response="000000000000000000000000000000000" foes="000000000011111111111110000000000"/>
        <request index="28" response="000000000000000000000000000000000" foes="000000000011111111111110000000000"/>
        <request index="29" response="000000000000000000000000000000000" foes="000000000011111111111110000000000"/>
        <request index="30" response="000000000000000000000000000000000" foes="000000000011111111111110000000000"/>
        <request index="31" response="000000000000000000000000000000000" foes="000000000011111111111110000000000"/>
        <request index="32" response="000000000000000000000000000000000" foes="000000000011111111111110000000000"/>
    </junction>
    <junction id="13" type="priority" x="0.00" y="0.00" incLanes="12-13_0 12-13_1 12-13_2 12-13_3 12-13_4 12-13_5 12-13_6 12-13_7 12-13_8 12-13_9 24-13_0 24-13_1" intLanes="" shape="-25.98,36.26 37.01,24.91 37.03,22.88 37.41,22.32 38.03,22.05 38.91,22.09 40.02,22.42 44.66,10.49 20.21,2.47 0.83,-0.63 -13.48,1.20 -22.72,7.96 -26.88,19.65">
        <request index="0"  response="000000000000" foes="000000000000"/>
        <request index="1"  response="000000000000" foes="000000000000"/>
        <request index="2"  response="000000000000" foes="000000000000"/>
        <request index="3"  response="000000000000" foes="000000000000"/>
        <request index="4"  response="000000000000" foes="000000000000"/>
        <request index="5"  response="000000000000" foes="000000000000"/>
        <request index="6"  response="000000000000" foes="000000000000"/>
        <request index="7"  response="000000000000" foes="000000000000"/>
        <request index="8"  response="000000000000" foes="000000000000"/>
        <request index="9"  response="000000000000" foes="000000000000"/>
        <request index="10" response="000000000000" foes="000000000000"/>
        <request index="11" response="000000000000" foes="000000000000"/>
    </junction>
    <junction id="14" type="traffic_light" x="3412.00" y="4292.00" incLanes="11-14_0 11-14_1 15-14_0 15-14_1 23-14_0 23-14_1" intLanes="" shape="3408.13,4304.95 3420.67,4302.37 3420.66,4300.19 3421.06,4299.44 3421.73,4298.90 3422.66,4298.58 3423.86,4298.48 3423.94,4285.68 3420.89,4285.21 3419.83,4284.65 3419.07,4283.87 3418.62,4282.86 3418.48,4281.64 3405.68,4281.55 3405.66,4286.56 3405.75,4290.28 3405.98,4293.34 3406.42,4296.37 3407.12,4300.03">
        <request index="0" response="00000000" foes="00010000"/>
        <request index="1" response="00000000" foes="00010000"/>
        <request index="2" response="11000000" foes="11010000"/>
        <request index="3" response="11000000" foes="11000000"/>
        <request index="4" response="11000111" foes="11000111"/>
        <request index="5" response="00000000" foes="00000000"/>
        <request index="6" response="00000000" foes="00011100"/>
        <request index="7" response="00000000" foes="00011100"/>
    </junction>
    <junction id="15" type="traffic_light" x="4987.00" y="4302.00" incLanes="10-15_0 10-15_1 10-15_2 10-15_3 10-15_4 19-15_0 19-15_1 19-15_2 19-15_3 19-15_4 19-15_5 22-15_0 22-15_1 22-15_2 22-15_3 14-15_0 14-15_1" intLanes="" shape="4971.07,4325.50 5003.07,4325.41 5003.50,4323.19 5004.06,4322.42 5004.83,4321.88 5005.83,4321.56 5007.05,4321.46 5007.55,4283.06 5005.26,4282.92 5003.39,4282.57 5001.94,4281.99 5000.90,4281.20 5000.29,4280.19 5000.10,4278.97 4974.50,4278.63 4974.24,4283.79 4973.58,4288.01 4972.54,4291.29 4971.11,4293.62 4969.30,4295.02 4967.10,4295.47 4967.02,4308.27 4969.25,4310.20 4970.03,4312.59 4970.60,4315.94 4970.94,4320.24">
        <request index="0"  response="000000000000000000000000000000" foes="000000000000000000011000000000"/>
        <request index="1"  response="000000000000000000000000000000" foes="111111111100000001111000000000"/>
        <request index="2"  response="000000000000000000000000000000" foes="111111111100000001111000000000"/>
        <request index="3"  response="000000000000000000000000000000" foes="111111111100000001111000000000"/>
        <request index="4"  response="000000000000000000000000000000" foes="111111111100000001111000000000"/>
        <request index="5"  response="000000000011111000000000000000" foes="111111110011111001111000000000"/>
        <request index="6"  response="000000000011111000000000000000" foes="111111110011111001111000000000"/>
        <request index="7"  response="000000000011111000000000000000" foes="000000000011111000000000000000"/>
        <request index="8"  response="000000000011111000000000000000" foes="000000000011111000000000000000"/>
        <request index="9"  response="000000000111111000000001111111" foes="110000000111111000000001111111"/>
        <request index="10" response="000000000111111000000001111111" foes="110000000111111000000001111111"/>
        <request index="11" response="001111110111111000000001111110" foes="001111110111111000000001111110"/>
        <request index="12" response="001111110111111000000001111110" foes="001111110111111000000001111110"/>
        <request index="13" response="000000000000000000000000000000" foes="001111110000000000000000000000"/>
        <request index="14" response="000000000000000000000000000000" foes="001111110000000000000000000000"/>
        <request index="15" response="000000000000000000000000000000" foes="111111110000000001111111100000"/>
        <request index="16" response="000000000000000000000000000000" foes="111111110000000001111111100000"/>
        <request index="17" response="000000000000000000000000000000" foes="111111110000000001111111100000"/>
        <request index="18" response="000000000000000000000000000000" foes="111111110000000001111111100000"/>
        <request index="19" response="000000000000000000000000000000" foes="111111110000000001111111100000"/>
        <request index="20" response="000000000000000000000000011110" foes="111111110000000001111000011110"/>
        <request index="21" response="000000000000000000000000011110" foes="000000000000000000000000011110"/>
        <request index="22" response="000000000111111110000001111110" foes="000000000111111111100001111110"/>
        <request index="23" response="000000000111111110000001111110" foes="000000000111111111100001111110"/>
        <request index="24" response="000000000111111110000001111110" foes="000000000111111111100001111110"/>
        <request index="25" response="000000000111111110000001111110" foes="000000000111111111100001111110"/>
        <request index="26" response="000000000111111110000001111110" foes="000000000111111111100001111110"/>
        <request index="27" response="000000000111111110000001111110" foes="000000000111111111100001111110"/>
        <request index="28" response="000000000111111000011001111110" foes="000000000111111000011001111110"/>
        <request index="29" response="000000000111111000011001111110" foes="000000000111111000011001111110"/>
    </junction>
    <junction id="16" type="traffic_light" x="6609.00" y="6230.00" incLanes="8-16_0 8-16_1 18-16_0 18-16_1 18-16_2 18-16_3 18-16_4 18-16_5 18-16_6 18-16_7 17-16_0 17-16_1 10-16_0 10-16_1" intLanes="" shape="6602.60,6259.60 6615.40,6259.60 6615.84,6257.38 6616.40,6256.60 6617.18,6256.04 6618.18,6255.71 6619.40,6255.60 6619.40,6204.40 6617.18,6203.96 6616.40,6203.40 6615.84,6202.62 6615.51,6201.62 6615.40,6200.40 6602.60,6200.40 6602.54,6206.40 6602.31,6211.76 6601.85,6216.27 6601.13,6219.71 6600.07,6221.87 6598.62,6222.52 6597.34,6235.26 6600.26,6238.20 6601.28,6241.61 6602.02,6246.31 6602.45,6252.31">
        <request index="0"  response="0000000000000000000110000000" foes="0000000000000000000110000000"/>
        <request index="1"  response="1111111111000000011110000000" foes="1111111111100000011110000000"/>
        <request index="2"  response="1111111111000000011110000000" foes="1111111111100000011110000000"/>
        <request index="3"  response="1111111110011000011110000000" foes="1111111110011000011110000000"/>
        <request index="4"  response="1111111110011000011110000000" foes="1111111110011000011110000000"/>
        <request index="5"  response="1111111110011000011110000000" foes="1111111110011000011110000000"/>
        <request index="6"  response="0000000000000000000000000000" foes="0000000000011000000000000000"/>
        <request index="7"  response="0000000000000000000000000000" foes="1000000000111000000000111111"/>
        <request index="8"  response="0000000000000000000000000000" foes="1000000000111000000000111111"/>
        <request index="9"  response="0111111111000000000000000000" foes="0111111111111000000000111110"/>
        <request index="10" response="0111111111000000000000000000" foes="0111111111111000000000111110"/>
        <request index="11" response="0111111110000000000000000000" foes="0111111110000000000000000000"/>
        <request index="12" response="0111111110000000000000000000" foes="0111111110000000000000000000"/>
        <request index="13" response="0111111110000000000000000000" foes="0111111110000000000000000000"/>
        <request index="14" response="0111111110000000000000000000" foes="0111111110000000000000000000"/>
        <request index="15" response="1111111110000000011111000000" foes="1111111110000000011111111000"/>
        <request index="16" response="1111111110000000011111000000" foes="1111111110000000011111111000"/>
        <request index="17" response="1111111110000000011110000110" foes="1111111110000000011110000110"/>
        <request index="18" response="0000000000000000000000000000" foes="0000000000000000011000000110"/>
        <request index="19" response="0000000000000000000000000000" foes="0000000000111111111000111110"/>
        <request index="20" response="0000000000000000000000000000" foes="0000000000111111111000111110"/>
        <request index="21" response="0000000000000000000000000000" foes="0000000000111111111000111110"/>
        <request index="22" response="0000000000000000000000000000" foes="0000000000111111111000111110"/>
        <request index="23" response="0000000000000000000000000000" foes="0000000000111111111000111110"/>
        <request index="24" response="0000000000000000000000000000" foes="0000000000111111111000111110"/>
        <request index="25" response="0000000000000000000000000000" foes="0000000000111111111000111110"/>
        <request index="26" response="0000000000000000000000000000" foes="0000000000111111111000111110"/>
        <request index="27" response="0000000000000000000110000000" foes="0000000000111000000110111110"/>
    </junction>
    <junction id="17" type="traffic_light" x="6609.00" y="5623.00" incLanes="16-17_0 16-17_1 19-17_0 19-17_1 10-17_0 10-17_1" intLanes="" shape="6602.60,5635.39 6615.40,5635.39 6615.43,5614.16 6602.63,5614.12 6601.82,5616.56 6600.81,5617.61 6599.39,5618.56 6597.57,5619.39 6595.35,5620.11 6598.74,5632.45 6600.89,5632.31 6601.64,5632.66 6602.17,5633.29 6602.49,5634.20">
        <request index="0" response="000000000" foes="000000000"/>
        <request index="1" response="000000000" foes="111100000"/>
        <request index="2" response="000000000" foes="111100000"/>
        <request index="3" response="000000000" foes="100000000"/>
        <request index="4" response="000000000" foes="100000000"/>
        <request index="5" response="000000110" foes="100000110"/>
        <request index="6" response="000000110" foes="000000110"/>
        <request index="7" response="000000110" foes="000000110"/>
        <request index="8" response="000111110" foes="000111110"/>
    </junction>
    <junction id="18" type="traffic_light" x="8003.00" y="6230.00" incLanes="7-18_0 7-18_1 7-18_2 7-18_3 7-18_4 7-18_5 7-18_6 7-18_7 7-18_8 20-18_0 20-18_1 20-18_2 20-18_3 20-18_4 20-18_5 20-18_6 20-18_7 20-18_8 16-18_0 16-18_1 16-18_2 16-18_3 16-18_4 16-18_5 16-18_6 16-18_7" intLanes="" shape="7975.03,6259.60 8032.61,6257.96 8031.62,6245.09 8029.52,6231.69 8026.50,6218.09 8022.77,6204.64 8018.55,6191.67 8014.03,6179.52 7960.46,6200.68 7960.83,6202.75 7960.56,6203.47 7959.99,6203.99 7959.11,6204.30 7957.93,6204.40 7957.93,6255.60 7963.12,6255.71 7967.38,6256.04 7970.70,6256.60 7973.08,6257.38 7974.52,6258.38">
        <request index="0"  response="00000000000000000000000000000000000000000" foes="00000000000001111000000000000000000000000"/>
        <request index="1"  response="00000000000000000000000000000000000000000" foes="00000000000001111000000000000000000000000"/>
        <request index="2"  response="00000000000000000000000000000000000000000" foes="00000000000001111000000000000000000000000"/>
        <request index="3"  response="00000000000000000000000000000000000000000" foes="00000000000001111000000000000000000000000"/>
        <request index="4"  response="00000000000000000000000000000000000000000" foes="00000000000001111000000000000000000000000"/>
        <request index="5"  response="00000000000000000000000000000000000000000" foes="00000000000001111000000000000000000000000"/>
        <request index="6"  response="00000000000000000000000000000000000000000" foes="11111111111111111000000000000000000000000"/>
        <request index="7"  response="00000000000000000000000000000000000000000" foes="11111111111111111000000000000000000000000"/>
        <request index="8"  response="00000000000000000000000000000000000000000" foes="11111111111111111000000000000000000000000"/>
        <request index="9"  response="00000000000000000000000000000000000000000" foes="11111111111111111000000000000000000000000"/>
        <request index="10" response="00000000000000000000000000000000000000000" foes="11111111111111111000000000000000000000000"/>
        <request index="11" response="00000000000000000000000000000000000000000" foes="11111111111111111000000000000000000000000"/>
        <request index="12" response="00000000000000000000000000000000000000000" foes="11111111111111111000000000000000000000000"/>
        <request index="13" response="00000000000000000000000000000000000000000" foes="11111111111111111000000000000000000000000"/>
        <request index="14" response="00000000000000000000000000000000000000000" foes="11111111111111111000000000000000000000000"/>
        <request index="15" response="00000000000000000000000000000000000000000" foes="11111110000000000000000000000000000000000"/>
        <request index="16" response="00000000000000000000000000000000000000000" foes="11111110000000000000000000000000000000000"/>
        <request index="17" response="00000000000000000000000000000000000000000" foes="11111110000000000000000000000000000000000"/>
        <request index="18" response="00000000000000000000000000000000000000000" foes="11111110000000000000000000000000000000000"/>
        <request index="19" response="00000000000000000000000000000000000000000" foes="11111110000000000000000000000000000000000"/>
        <request index="20" response="00000000000000000000000000000000000000000" foes="11111110000000000000000000000000000000000"/>
        <request index="21" response="00000000000000000000000000000000000000000" foes="11111110000000000000000000000000000000000"/>
        <request index="22" response="00000000000000000000000000000000000000000" foes="11111110000000000000000000000000000000000"/>
        <request index="23" response="00000000000000000000000000000000000000000" foes="11111110000000000000000000000000000000000"/>
        <request index="24" response="00000000000000000000000000111111111111111" foes="11111110000000000000000000111111111111111"/>
        <request index="25" response="00000000000000000000000000111111111111111" foes="11111110000000000000000000111111111111111"/>
        <request index="26" response="00000000000000000000000000111111111111111" foes="11111110000000000000000000111111111111111"/>
        <request index="27" response="00000000000000000000000000111111111111111" foes="11111110000000000000000000111111111111111"/>
        <request index="28" response="00000000000000000000000000111111111000000" foes="00000000000000000000000000111111111000000"/>
        <request index="29" response="00000000000000000000000000111111111000000" foes="00000000000000000000000000111111111000000"/>
        <request index="30" response="00000000000000000000000000111111111000000" foes="00000000000000000000000000111111111000000"/>
        <request index="31" response="00000000000000000000000000111111111000000" foes="00000000000000000000000000111111111000000"/>
        <request index="32" response="00000000000000000000000000111111111000000" foes="00000000000000000000000000111111111000000"/>
        <request index="33" response="00000000000000000000000000111111111000000" foes="00000000000000000000000000111111111000000"/>
        <request index="34" response="00000000000001111111111111111111111000000" foes="00000000000001111111111111111111111000000"/>
        <request index="35" response="00000000000001111111111111111111111000000" foes="00000000000001111111111111111111111000000"/>
        <request index="36" response="00000000000001111111111111111111111000000" foes="00000000000001111111111111111111111000000"/>
        <request index="37" response="00000000000001111111111111111111111000000" foes="00000000000001111111111111111111111000000"/>
        <request index="38" response="00000000000001111111111111111111111000000" foes="00000000000001111111111111111111111000000"/>
        <request index="39" response="00000000000001111111111111111111111000000" foes="00000000000001111111111111111111111000000"/>
        <request index="40" response="00000000000001111111111111111111111000000" foes="00000000000001111111111111111111111000000"/>
    </junction>
    <junction id="19" type="traffic_light" x="6614.00" y="4323.00" incLanes="20-19_0 20-19_1 15-19_0 15-19_1 15-19_2 15-19_3 15-19_4 15-19_5 17-19_0 17-19_1" intLanes="" shape="6620.55,4299.80 6607.75,4299.72 6607.29,4301.93 6606.73,4302.70 6605.95,4303.25 6604.94,4303.57 6603.72,4303.67 6603.23,4342.06 6605.61,4342.54 6606.45,4343.10 6607.04,4343.89 6607.40,4344.89 6607.51,4346.12 6620.31,4346.17">
        <request index="0"  response="000000000000000" foes="000000110000000"/>
        <request index="1"  response="000000000000000" foes="000000110000000"/>
        <request index="2"  response="111111000000000" foes="111111110000000"/>
        <request index="3"  response="111111000000000" foes="111111110000000"/>
        <request index="4"  response="111111000000000" foes="111111110000000"/>
        <request index="5"  response="110000000000000" foes="110000000000000"/>
        <request index="6"  response="110000000000000" foes="110000000000000"/>
        <request index="7"  response="110000000011111" foes="110000000011111"/>
        <request index="8"  response="110000000011111" foes="110000000011111"/>
        <request index="9"  response="000000000000000" foes="000000000011100"/>
        <request index="10" response="000000000000000" foes="000000000011100"/>
        <request index="11" response="000000000000000" foes="000000000011100"/>
        <request index="12" response="000000000000000" foes="000000000011100"/>
        <request index="13" response="000000000000000" foes="000000111111100"/>
        <request index="14" response="000000000000000" foes="000000111111100"/>
    </junction>
    <junction id="2" type="priority" x="6620.00" y="12799.00" incLanes="6-2_0 6-2_1 1-2_0 1-2_1 1-2_2 1-2_3 1-2_4 1-2_5 1-2_6 1-2_7 1-2_8 1-2_9" intLanes="" shape="6625.85,12764.05 6613.05,12764.25 6612.70,12766.23 6612.24,12766.98 6611.58,12767.57 6610.74,12767.99 6609.70,12768.26 6620.04,12831.42 6622.10,12829.24 6623.73,12823.44 6624.92,12814.02 6625.67,12800.98 6625.98,12784.32">
        <request index="0"  response="000000000000" foes="000000000000"/>
        <request index="1"  response="000000000000" foes="000000000000"/>
        <request index="2"  response="000000000000" foes="000000000000"/>
        <request index="3"  response="000000000000" foes="000000000000"/>
        <request index="4"  response="000000000000" foes="000000000000"/>
        <request index="5"  response="000000000000" foes="000000000000"/>
        <request index="6"  response="000000000000" foes="000000000000"/>
        <request index="7"  response="000000000000" foes="000000000000"/>
        <request index="8"  response="000000000000" foes="000000000000"/>
        <request index="9"  response="000000000000" foes="000000000000"/>
        <request index="10" response="000000000000" foes="000000000000"/>
        <request index="11" response="000000000000" foes="000000000000"/>
    </junction>
    <junction id="20" type="traffic_light" x="6624.00" y="2738.00" incLanes="18-20_0 18-20_1 18-20_2 18-20_3 18-20_4 18-20_5 18-20_6 18-20_7 18-20_8 21-20_0 21-20_1 22-20_0 22-20_1 19-20_0 19-20_1" intLanes="" shape="6604.55,2767.16 6658.12,2746.00 6655.58,2744.15 6648.92,2741.10 6638.15,2736.83 6623.27,2731.36 6604.28,2724.67 6581.18,2716.78 6577.09,2728.90 6576.88,2730.05 6576.46,2742.84 6589.02,2743.37 6599.29,2744.04 6607.28,2744.86 6612.98,2745.82 6616.40,2746.93 6617.54,2748.19 6630.34,2748.27">
        <request index="0"  response="00000000000000000000000" foes="00000000000000000000000"/>
        <request index="1"  response="00000000000000000000000" foes="11111110000011000000000"/>
        <request index="2"  response="00000000000000000000000" foes="11111110000011000000000"/>
        <request index="3"  response="00000000000000000000000" foes="11111001111111000000000"/>
        <request index="4"  response="00000000000000000000000" foes="11111001111111000000000"/>
        <request index="5"  response="00000000000000000000000" foes="00000001111000000000000"/>
        <request index="6"  response="00000000000000000000000" foes="00000001111000000000000"/>
        <request index="7"  response="00000000000000000000000" foes="00000001111000000000000"/>
        <request index="8"  response="00000000000000000000000" foes="00000001111000000000000"/>
        <request index="9"  response="00000000000000000011110" foes="11100011111000000011110"/>
        <request index="10" response="00000000000000000011110" foes="00011011111000000011110"/>
        <request index="11" response="00000000000000000011000" foes="00011000000000000011000"/>
        <request index="12" response="00000000000011111111000" foes="11111000000011111111000"/>
        <request index="13" response="00000000000011111111000" foes="11111000000011111111000"/>
        <request index="14" response="00000000000011111111000" foes="11111000000011111111000"/>
        <request index="15" response="00000000000011111111000" foes="11111000000011111111000"/>
        <request index="16" response="00000000000011000000110" foes="11111000000011000000110"/>
        <request index="17" response="00000000000000000000110" foes="00000000000000000000110"/>
        <request index="18" response="00000011111110000011110" foes="00000011111110000011110"/>
        <request index="19" response="00000011111110000011110" foes="00000011111110000011110"/>
        <request index="20" response="00000011111001000011110" foes="00000011111001000011110"/>
        <request index="21" response="00000011111001000011110" foes="00000011111001000011110"/>
        <request index="22" response="00000011111001000011110" foes="00000011111001000011110"/>
    </junction>
    <junction id="21" type="traffic_light" x="5029.00" y="2199.00" incLanes="20-21_0 20-21_1 24-21_0 24-21_1 22-21_0 22-21_1" intLanes="" shape="5038.82,2209.07 5042.91,2196.95 5039.02,2195.65 5036.13,2194.70 5033.77,2193.84 5031.47,2192.85 5028.75,2191.50 5025.15,2189.54 5018.94,2200.73 5020.84,2202.76 5021.47,2204.33 5021.88,2206.26 5022.08,2208.57 5022.07,2211.24 5034.85,2211.79 5035.37,2209.71 5035.93,2209.11 5036.69,2208.81 5037.65,2208.79">
        <request index="0" response="000000000" foes="000000000"/>
        <request index="1" response="000000000" foes="111100000"/>
        <request index="2" response="000000000" foes="111100000"/>
        <request index="3" response="000000000" foes="100000000"/>
        <request index="4" response="000000000" foes="100000000"/>
        <request index="5" response="000000110" foes="100000110"/>
        <request index="6" response="000000110" foes="000000110"/>
        <request index="7" response="000000110" foes="000000110"/>
        <request index="8" response="000111110" foes="000111110"/>
    </junction>
    <junction id="22" type="traffic_light" x="5008.00" y="2685.00" incLanes="20-22_0 20-22_1 21-22_0 21-22_1 23-22_0 23-22_1 15-22_0 15-22_1 15-22_2 15-22_3" intLanes="" shape="5024.71,2691.95 5025.13,2679.16 5021.94,2678.94 5019.34,2678.52 5017.33,2677.90 5015.91,2677.08 5015.08,2676.05 5014.85,2674.82 5002.06,2674.27 5000.76,2676.67 4999.23,2677.52 4997.11,2678.12 4994.41,2678.48 4991.12,2678.60 4991.12,2691.40 4993.33,2691.85 4994.10,2692.42 4994.65,2693.22 4994.97,2694.24 4995.06,2695.49 5020.66,2695.82 5021.13,2693.61 5021.70,2692.85 5022.48,2692.32 5023.49,2692.02">
        <request index="0"  response="000000000111100000" foes="000000000111100000"/>
        <request index="1"  response="111100001111100000" foes="111110001111100000"/>
        <request index="2"  response="111100001111100000" foes="111110001111100000"/>
        <request index="3"  response="111001101111100000" foes="111001101111100000"/>
        <request index="4"  response="000000000000000000" foes="000001100000000000"/>
        <request index="5"  response="000000000000000000" foes="100011100000001111"/>
        <request index="6"  response="000000000000000000" foes="100011100000001111"/>
        <request index="7"  response="000000000000000000" foes="100011100000001111"/>
        <request index="8"  response="000000000000000000" foes="100011100000001111"/>
        <request index="9"  response="011000000000000000" foes="011011100000001110"/>
        <request index="10" response="011000000000000000" foes="011000000000000000"/>
        <request index="11" response="111000001111110000" foes="111000001111111000"/>
        <request index="12" response="111000001111110000" foes="111000001111111000"/>
        <request index="13" response="111000001111100110" foes="111000001111100110"/>
        <request index="14" response="000000000000000000" foes="000000000000000110"/>
        <request index="15" response="000000000000000000" foes="000011111000001110"/>
        <request index="16" response="000000000000000000" foes="000011111000001110"/>
        <request index="17" response="000000000111100000" foes="000011100111101110"/>
    </junction>
    <junction id="23" type="traffic_light" x="3424.00" y="2685.00" incLanes="22-23_0 22-23_1 24-23_0 24-23_1 14-23_0 14-23_1" intLanes="" shape="3435.11,2691.40 3435.11,2678.60 3432.93,2678.16 3432.21,2677.61 3431.74,2676.83 3431.51,2675.84 3431.53,2674.62 3418.80,2673.28 3418.31,2677.96 3417.97,2681.42 3417.76,2684.27 3417.63,2687.13 3417.57,2690.61 3417.52,2695.30 3430.32,2695.40 3430.87,2693.18 3431.53,2692.40 3432.46,2691.84 3433.65,2691.51">
        <request index="0" response="000110000" foes="000110000"/>
        <request index="1" response="000110000" foes="000110000"/>
        <request index="2" response="111110000" foes="111110000"/>
        <request index="3" response="000000000" foes="000000000"/>
        <request index="4" response="000000000" foes="100000111"/>
        <request index="5" response="000000000" foes="100000111"/>
        <request index="6" response="000000000" foes="000000100"/>
        <request index="7" response="000000000" foes="000000100"/>
        <request index="8" response="000110000" foes="000110100"/>
    </junction>
    <junction id="24" type="traffic_light" x="3561.00" y="1384.00" incLanes="21-24_0 21-24_1 13-24_0 13-24_1 23-24_0 23-24_1" intLanes="" shape="3569.85,1396.23 3576.06,1385.04 3571.71,1382.61 3568.49,1380.81 3565.80,1379.39 3563.06,1378.09 3559.66,1376.65 3555.03,1374.81 3550.39,1386.74 3552.36,1388.52 3552.96,1390.02 3553.30,1391.91 3553.38,1394.22 3553.20,1396.93 3565.93,1398.27 3566.55,1396.28 3567.12,1395.77 3567.86,1395.60 3568.77,1395.75">
        <request index="0" response="000000000" foes="000000000"/>
        <request index="1" response="000000000" foes="111100000"/>
        <request index="2" response="000000000" foes="111100000"/>
        <request index="3" response="000000000" foes="100000000"/>
        <request index="4" response="000000000" foes="100000000"/>
        <request index="5" response="000000110" foes="100000110"/>
        <request index="6" response="000000110" foes="000000110"/>
        <request index="7" response="000000110" foes="000000110"/>
        <request index="8" response="000111110" foes="000111110"/>
    </junction>
    <junction id="3" type="traffic_light" x="1538.00" y="9146.00" incLanes="1-3_0 1-3_1 1-3_2 1-3_3 1-3_4 1-3_5 1-3_6 1-3_7 1-3_8 4-3_0 4-3_1 4-3_2 4-3_3 4-3_4 4-3_5 4-3_6 12-3_0 12-3_1 12-3_2 12-3_3 12-3_4 12-3_5 12-3_6 12-3_7 12-3_8" intLanes="" shape="1510.45,9164.79 1567.91,9160.75 1569.64,9157.64 1571.95,9155.74 1575.21,9153.62 1579.44,9151.28 1584.63,9148.71 1565.46,9108.22 1563.38,9108.73 1562.60,9108.51 1561.99,9107.98 1561.54,9107.13 1561.26,9105.97 1504.27,9114.29">
        <request index="0"  response="0000000000000000000000000000000000000" foes="0000000000000111110000000000000000000"/>
        <request index="1"  response="0000000000000000000000000000000000000" foes="0000000000000111110000000000000000000"/>
        <request index="2"  response="0000000000000000000000000000000000000" foes="0000000000000111110000000000000000000"/>
        <request index="3"  response="0000000000000000000000000000000000000" foes="0000000000000111110000000000000000000"/>
        <request index="4"  response="0000000000000000000000000000000000000" foes="0000000000000111110000000000000000000"/>
        <request index="5"  response="0000000000000000000000000000000000000" foes="0000000000000111110000000000000000000"/>
        <request index="6"  response="0000000000000000000000000000000000000" foes="0000000000000111110000000000000000000"/>
        <request index="7"  response="0000000000000000000000000000000000000" foes="0000000000000111110000000000000000000"/>
        <request index="8"  response="0000000000000000000000000000000000000" foes="0000000000000111110000000000000000000"/>
        <request index="9"  response="1111111111111000000000000000000000000" foes="1111111111111111110000000000000000000"/>
        <request index="10" response="1111111111111000000000000000000000000" foes="1111111111111111110000000000000000000"/>
        <request index="11" response="1111111111111000000000000000000000000" foes="1111111111111111110000000000000000000"/>
        <request index="12" response="1111111111111000000000000000000000000" foes="1111111111111111110000000000000000000"/>
        <request index="13" response="1111111110000000000000000000000000000" foes="1111111110000000000000000000000000000"/>
        <request index="14" response="1111111110000000000000000000000000000" foes="1111111110000000000000000000000000000"/>
        <request index="15" response="1111111110000000000000000000000000000" foes="1111111110000000000000000000000000000"/>
        <request index="16" response="1111111110000000000000000000000000000" foes="1111111110000000000000000000000000000"/>
        <request index="17" response="1111111110000000000000000000000000000" foes="1111111110000000000000000000000000000"/>
        <request index="18" response="1111111110000000000000000000000000000" foes="1111111110000000000000000000000000000"/>
        <request index="19" response="1111111110000000000000001111111111111" foes="1111111110000000000000001111111111111"/>
        <request index="20" response="1111111110000000000000001111111111111" foes="1111111110000000000000001111111111111"/>
        <request index="21" response="1111111110000000000000001111111111111" foes="1111111110000000000000001111111111111"/>
        <request index="22" response="1111111110000000000000001111111111111" foes="1111111110000000000000001111111111111"/>
        <request index="23" response="1111111110000000000000001111111111111" foes="1111111110000000000000001111111111111"/>
        <request index="24" response="0000000000000000000000000000000000000" foes="0000000000000000000000001111000000000"/>
        <request index="25" response="0000000000000000000000000000000000000" foes="0000000000000000000000001111000000000"/>
        <request index="26" response="0000000000000000000000000000000000000" foes="0000000000000000000000001111000000000"/>
        <request index="27" response="0000000000000000000000000000000000000" foes="0000000000000000000000001111000000000"/>
        <request index="28" response="0000000000000000000000000000000000000" foes="0000000000000111111111111111000000000"/>
        <request index="29" response="0000000000000000000000000000000000000" foes="0000000000000111111111111111000000000"/>
        <request index="30" response="0000000000000000000000000000000000000" foes="0000000000000111111111111111000000000"/>
        <request index="31" response="0000000000000000000000000000000000000" foes="0000000000000111111111111111000000000"/>
        <request index="32" response="0000000000000000000000000000000000000" foes="0000000000000111111111111111000000000"/>
        <request index="33" response="0000000000000000000000000000000000000" foes="0000000000000111111111111111000000000"/>
        <request index="34" response="0000000000000000000000000000000000000" foes="0000000000000111111111111111000000000"/>
        <request index="35" response="0000000000000000000000000000000000000" foes="0000000000000111111111111111000000000"/>
        <request index="36" response="0000000000000000000000000000000000000" foes="0000000000000111111111111111000000000"/>
    </junction>
    <junction id="4" type="traffic_light" x="3724.00" y="8111.00" incLanes="5-4_0 5-4_1 5-4_2 5-4_3 5-4_4 5-4_5 5-4_6 11-4_0 11-4_1 3-4_0 3-4_1 3-4_2 3-4_3 3-4_4 3-4_5 3-4_6" intLanes="" shape="3733.10,8133.72 3734.59,8088.94 3732.42,8088.43 3731.67,8087.86 3731.13,8087.08 3730.82,8086.09 3730.73,8084.89 3717.93,8084.73 3716.57,8087.80 3714.91,8089.43 3712.59,8091.14 3709.61,8092.91 3705.97,8094.75 3725.14,8135.24 3727.93,8134.05 3728.97,8133.78 3730.05,8133.67 3731.36,8133.66">
        <request index="0"  response="0000000000000000000000000" foes="0000000011110000000000000"/>
        <request index="1"  response="0000000000000000000000000" foes="0000000011110000000000000"/>
        <request index="2"  response="0000000000000000000000000" foes="0000000011110000000000000"/>
        <request index="3"  response="0000000000000000000000000" foes="0000000011110000000000000"/>
        <request index="4"  response="0000000000000000000000000" foes="0000000011110000000000000"/>
        <request index="5"  response="0000000000000000000000000" foes="0000000011110000000000000"/>
        <request index="6"  response="0000000000000000000000000" foes="0000000011110000000000000"/>
        <request index="7"  response="1111111100000000000000000" foes="1111111111110000000000000"/>
        <request index="8"  response="1111111100000000000000000" foes="1111111111110000000000000"/>
        <request index="9"  response="1111111000000000000000000" foes="1111111000000000000000000"/>
        <request index="10" response="1111111000000000000000000" foes="1111111000000000000000000"/>
        <request index="11" response="1111111000000000000000000" foes="1111111000000000000000000"/>
        <request index="12" response="1111111000000000000000000" foes="1111111000000000000000000"/>
        <request index="13" response="1111111000000000111111111" foes="1111111000000000111111111"/>
        <request index="14" response="1111111000000000111111111" foes="1111111000000000111111111"/>
        <request index="15" response="1111111000000000111111111" foes="1111111000000000111111111"/>
        <request index="16" response="1111111000000000111111111" foes="1111111000000000111111111"/>
        <request index="17" response="0000000000000000000000000" foes="0000000000000000110000000"/>
        <request index="18" response="0000000000000000000000000" foes="0000000011111111110000000"/>
        <request index="19" response="0000000000000000000000000" foes="0000000011111111110000000"/>
        <request index="20" response="0000000000000000000000000" foes="0000000011111111110000000"/>
        <request index="21" response="0000000000000000000000000" foes="0000000011111111110000000"/>
        <request index="22" response="0000000000000000000000000" foes="0000000011111111110000000"/>
        <request index="23" response="0000000000000000000000000" foes="0000000011111111110000000"/>
        <request index="24" response="0000000000000000000000000" foes="0000000011111111110000000"/>
    </junction>
    <junction id="5" type="traffic_light" x="4982.00" y="8153.00" incLanes="6-5_0 6-5_1 9-5_0 9-5_1 9-5_2 9-5_3 4-5_0 4-5_1 4-5_2 4-5_3 4-5_4 4-5_5 4-5_6" intLanes="" shape="4990.45,8179.04 5001.37,8172.35 4996.69,8163.72 4994.32,8156.86 4993.63,8150.73 4993.96,8144.32 4994.70,8136.60 4995.20,8126.56 4969.61,8126.17 4969.13,8128.38 4968.56,8129.14 4967.77,8129.67 4966.77,8129.97 4965.55,8130.04 4964.05,8174.81 4971.54,8175.16 4977.79,8175.64 4982.81,8176.27 4986.59,8177.05 4989.14,8177.97">
        <request index="0"  response="0000000000000000000" foes="0000011110000000000"/>
        <request index="1"  response="0000000000000000000" foes="0000011110000000000"/>
        <request index="2"  response="0000000000000000000" foes="0000011110000000000"/>
        <request index="3"  response="0000000000000000000" foes="0000011110000000000"/>
        <request index="4"  response="0000000000000000000" foes="1111111110000000000"/>
        <request index="5"  response="0000000000000000000" foes="1111111110000000000"/>
        <request index="6"  response="0000000000000000000" foes="1111111110000000000"/>
        <request index="7"  response="0000000000000000000" foes="1111111110000000000"/>
        <request index="8"  response="0000000000000000000" foes="1100000000000000000"/>
        <request index="9"  response="0000000000000000000" foes="1100000000000000000"/>
        <request index="10" response="0000000000011111111" foes="1100000000011111111"/>
        <request index="11" response="0000000000011111111" foes="1100000000011111111"/>
        <request index="12" response="0000000000011111111" foes="1100000000011111111"/>
        <request index="13" response="0000000000011111111" foes="1100000000011111111"/>
        <request index="14" response="0000000000011110000" foes="0000000000011110000"/>
        <request index="15" response="0000000000011110000" foes="0000000000011110000"/>
        <request index="16" response="0000000000011110000" foes="0000000000011110000"/>
        <request index="17" response="0000011111111110000" foes="0000011111111110000"/>
        <request index="18" response="0000011111111110000" foes="0000011111111110000"/>
    </junction>
    <junction id="6" type="traffic_light" x="6588.00" y="10773.00" incLanes="2-6_0 2-6_1 8-6_0 8-6_1 5-6_0 5-6_1" intLanes="" shape="6581.69,10778.85 6594.49,10778.65 6594.60,10746.68 6581.80,10746.59 6579.68,10747.18 6568.76,10753.86 6572.26,10758.90 6575.33,10762.55 6577.90,10765.58 6579.87,10768.79 6581.17,10772.95">
        <request index="0" response="000000000" foes="000000000"/>
        <request index="1" response="000000000" foes="111100000"/>
        <request index="2" response="000000000" foes="111100000"/>
        <request index="3" response="000000000" foes="110000000"/>
        <request index="4" response="000000000" foes="110000000"/>
        <request index="5" response="000000110" foes="110000110"/>
        <request index="6" response="000000110" foes="000000110"/>
        <request index="7" response="000111110" foes="000111110"/>
        <request index="8" response="000111110" foes="000111110"/>
    </junction>
    <junction id="7" type="priority" x="8057.00" y="8132.00" incLanes="18-7_0 18-7_1 18-7_2 18-7_3 18-7_4 18-7_5 18-7_6 18-7_7 18-7_8 8-7_0 8-7_1 8-7_2" intLanes="" shape="8085.28,8113.30 8027.70,8114.93 8027.33,8117.10 8026.80,8117.81 8026.04,8118.28 8025.06,8118.50 8023.84,8118.47 8021.62,8137.54 8041.32,8138.96 8057.39,8138.19 8069.82,8135.24 8078.61,8130.11 8083.76,8122.80">
        <request index="0"  response="000000000000" foes="000000000000"/>
        <request index="1"  response="000000000000" foes="000000000000"/>
        <request index="2"  response="000000000000" foes="000000000000"/>
        <request index="3"  response="000000000000" foes="000000000000"/>
        <request index="4"  response="000000000000" foes="000000000000"/>
        <request index="5"  response="000000000000" foes="000000000000"/>
        <request index="6"  response="000000000000" foes="000000000000"/>
        <request index="7"  response="000000000000" foes="000000000000"/>
        <request index="8"  response="000000000000" foes="000000000000"/>
        <request index="9"  response="000000000000" foes="000000000000"/>
        <request index="10" response="000000000000" foes="000000000000"/>
        <request index="11" response="000000000000" foes="000000000000"/>
    </junction>
    <junction id="8" type="traffic_light" x="6609.00" y="7963.00" incLanes="7-8_0 7-8_1 7-8_2 16-8_0 16-8_1 9-8_0 9-8_1 6-8_0 6-8_1" intLanes="" shape="6619.30,7973.87 6621.52,7954.80 6618.12,7953.29 6616.93,7951.75 6616.08,7949.71 6615.57,7947.14 6615.40,7944.06 6602.60,7944.06 6602.28,7945.97 6601.88,7946.37 6601.31,7946.39 6600.59,7946.03 6599.70,7945.30 6590.87,7954.56 6594.45,7958.30 6597.37,7962.05 6599.63,7965.83 6601.24,7969.63 6602.19,7973.46 6602.49,7977.31 6615.29,7977.40 6615.75,7975.23 6616.31,7974.52 6617.08,7974.05 6618.08,7973.84">
        <request index="0"  response="00000000001100000" foes="00000000001100000"/>
        <request index="1"  response="11110000011100000" foes="11111000011100000"/>
        <request index="2"  response="11110000011100000" foes="11111000011100000"/>
        <request index="3"  response="11100111011100000" foes="11100111011100000"/>
        <request index="4"  response="00000000000000000" foes="00000111000000000"/>
        <request index="5"  response="00000000000000000" foes="10001111000001111"/>
        <request index="6"  response="00000000000000000" foes="10001111000001111"/>
        <request index="7"  response="01100000000000000" foes="01101111000001110"/>
        <request index="8"  response="01100000000000000" foes="01100000000000000"/>
        <request index="9"  response="11100000011110000" foes="11100000011111000"/>
        <request index="10" response="11100000011110000" foes="11100000011111000"/>
        <request index="11" response="11100000011110000" foes="11100000011111000"/>
        <request index="12" response="11100000011100110" foes="11100000011100110"/>
        <request index="13" response="00000000000000000" foes="00000000000000110"/>
        <request index="14" response="00000000000000000" foes="00001111110001110"/>
        <request index="15" response="00000000000000000" foes="00001111110001110"/>
        <request index="16" response="00000000001100000" foes="00001111001101110"/>
    </junction>
    <junction id="9" type="traffic_light" x="5008.00" y="6437.00" incLanes="8-9_0 8-9_1 10-9_0 10-9_1 10-9_2 10-9_3 10-9_4 10-9_5 5-9_0 5-9_1 5-9_2 5-9_3" intLanes="" shape="5023.38,6460.50 5032.21,6451.24 5030.67,6449.80 5029.49,6448.67 5028.62,6447.62 5028.02,6446.45 5027.65,6444.94 5027.47,6442.89 4989.11,6444.55 4989.67,6448.25 4990.79,6450.87 4992.16,6452.95 4993.49,6455.02 4994.48,6457.64 4994.83,6461.36 5020.43,6461.74 5020.78,6459.83 5021.20,6459.43 5021.77,6459.41 5022.50,6459.77">
        <request index="0"  response="0000001111000000" foes="0000001111000000"/>
        <request index="1"  response="0000001111000000" foes="0000001111000000"/>
        <request index="2"  response="1111111111000000" foes="1111111111000000"/>
        <request index="3"  response="1111111111000000" foes="1111111111000000"/>
        <request index="4"  response="1111111111000000" foes="1111111111000000"/>
        <request index="5"  response="0000000000000000" foes="0000000000000000"/>
        <request index="6"  response="0000000000000000" foes="1000000000011111"/>
        <request index="7"  response="0000000000000000" foes="1000000000011111"/>
        <request index="8"  response="0000000000000000" foes="1000000000011111"/>
        <request index="9"  response="0000000000000000" foes="1000000000011111"/>
        <request index="10" response="0000000000000000" foes="0000000000011100"/>
        <request index="11" response="0000000000000000" foes="0000000000011100"/>
        <request index="12" response="0000000000000000" foes="0000000000011100"/>
        <request index="13" response="0000000000000000" foes="0000000000011100"/>
        <request index="14" response="0000000000000000" foes="0000000000011100"/>
        <request index="15" response="0000001111000000" foes="0000001111011100"/>
    </junction>

    <connection from="1-2" to="2-6" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from="1-2" to="2-6" fromLane="1" toLane="1" dir="r" state="M"/>
    <connection from="1-3" to="3-12" fromLane="0" toLane="0" tl="3" linkIndex="0" dir="s" state="O"/>
    <connection from="1-3" to="3-12" fromLane="1" toLane="1" tl="3" linkIndex="1" dir="s" state="O"/>
    <connection from="1-3" to="3-12" fromLane="2" toLane="2" tl="3" linkIndex="2" dir="s" state="O"/>
    <connection from="1-3" to="3-12" fromLane="3" toLane="3" tl="3" linkIndex="3" dir="s" state="O"/>
    <connection from="1-3" to="3-12" fromLane="4" toLane="4" tl="3" linkIndex="4" dir="s" state="O"/>
    <connection from="1-3" to="3-12" fromLane="5" toLane="5" tl="3" linkIndex="5" dir="s" state="O"/>
    <connection from="1-3" to="3-12" fromLane="6" toLane="6" tl="3" linkIndex="6" dir="s" state="O"/>
    <connection from="1-3" to="3-12" fromLane="6" toLane="7" tl="3" linkIndex="7" dir="s" state="O"/>
    <connection from="1-3" to="3-12" fromLane="6" toLane="8" tl="3" linkIndex="8" dir="s" state="O"/>
    <connection from="1-3" to="3-4" fromLane="7" toLane="3" tl="3" linkIndex="9" dir="l" state="o"/>
    <connection from="1-3" to="3-4" fromLane="8" toLane="4" tl="3" linkIndex="10" dir="l" state="o"/>
    <connection from="1-3" to="3-4" fromLane="8" toLane="5" tl="3" linkIndex="11" dir="l" state="o"/>
    <connection from="1-3" to="3-4" fromLane="8" toLane="6" tl="3" linkIndex="12" dir="l" state="o"/>
    <connection from="10-11" to="11-4" fromLane="0" toLane="0" tl="11" linkIndex="0" dir="r" state="O"/>
    <connection from="10-11" to="11-12" fromLane="1" toLane="0" tl="11" linkIndex="1" dir="s" state="O"/>
    <connection from="10-11" to="11-12" fromLane="2" toLane="1" tl="11" linkIndex="2" dir="s" state="O"/>
    <connection from="10-11" to="11-14" fromLane="3" toLane="1" tl="11" linkIndex="3" dir="l" state="o"/>
    <connection from="10-15" to="15-14" fromLane="0" toLane="0" tl="15" linkIndex="0" dir="r" state="O"/>
    <connection from="10-15" to="15-22" fromLane="0" toLane="0" tl="15" linkIndex="1" dir="s" state="O"/>
    <connection from="10-15" to="15-22" fromLane="1" toLane="1" tl="15" linkIndex="2" dir="s" state="O"/>
    <connection from="10-15" to="15-22" fromLane="2" toLane="2" tl="15" linkIndex="3" dir="s" state="O"/>
    <connection from="10-15" to="15-22" fromLane="3" toLane="3" tl="15" linkIndex="4" dir="s" state="O"/>
    <connection from="10-15" to="15-19" fromLane="4" toLane="4" tl="15" linkIndex="5" dir="l" state="o"/>
    <connection from="10-15" to="15-19" fromLane="4" toLane="5" tl="15" linkIndex="6" dir="l" state="o"/>
    <connection from="10-16" to="16-17" fromLane="0" toLane="0" tl="16" linkIndex="18" dir="r" state="O"/>
    <connection from="10-16" to="16-18" fromLane="0" toLane="0" tl="16" linkIndex="19" dir="s" state="O"/>
    <connection from="10-16" to="16-18" fromLane="0" toLane="1" tl="16" linkIndex="20" dir="s" state="O"/>
    <connection from="10-16" to="16-18" fromLane="0" toLane="2" tl="16" linkIndex="21" dir="s" state="O"/>
    <connection from="10-16" to="16-18" fromLane="0" toLane="3" tl="16" linkIndex="22" dir="s" state="O"/>
    <connection from="10-16" to="16-18" fromLane="1" toLane="4" tl="16" linkIndex="23" dir="s" state="O"/>
    <connection from="10-16" to="16-18" fromLane="1" toLane="5" tl="16" linkIndex="24" dir="s" state="O"/>
    <connection from="10-16" to="16-18" fromLane="1" toLane="6" tl="16" linkIndex="25" dir="s" state="O"/>
    <connection from="10-16" to="16-18" fromLane="1" toLane="7" tl="16" linkIndex="26" dir="s" state="O"/>
    <connection from="10-16" to="16-8" fromLane="1" toLane="1" tl="16" linkIndex="27" dir="l" state="o"/>
    <connection from="10-17" to="17-19" fromLane="0" toLane="0" tl="17" linkIndex="6" dir="r" state="o"/>
    <connection from="10-17" to="17-19" fromLane="1" toLane="1" tl="17" linkIndex="7" dir="r" state="o"/>
    <connection from="10-17" to="17-16" fromLane="1" toLane="1" tl="17" linkIndex="8" dir="l" state="o"/>
    <connection from="10-9" to="9-8" fromLane="0" toLane="0" tl="9" linkIndex="5" dir="R" state="O"/>
    <connection from="10-9" to="9-5" fromLane="1" toLane="0" tl="9" linkIndex="6" dir="s" state="O"/>
    <connection from="10-9" to="9-5" fromLane="2" toLane="1" tl="9" linkIndex="7" dir="s" state="O"/>
    <connection from="10-9" to="9-5" fromLane="3" toLane="2" tl="9" linkIndex="8" dir="s" state="O"/>
    <connection from="10-9" to="9-5" fromLane="4" toLane="3" tl="9" linkIndex="9" dir="s" state="O"/>
    <connection from="11-10" to="10-15" fromLane="0" toLane="0" tl="10" linkIndex="30" dir="r" state="o"/>
    <connection from="11-10" to="10-17" fromLane="0" toLane="0" tl="10" linkIndex="31" dir="R" state="o"/>
    <connection from="11-10" to="10-16" fromLane="1" toLane="0" tl="10" linkIndex="32" dir="s" state="o"/>
    <connection from="11-10" to="10-16" fromLane="2" toLane="1" tl="10" linkIndex="33" dir="s" state="o"/>
    <connection from="11-10" to="10-9" fromLane="3" toLane="4" tl="10" linkIndex="34" dir="l" state="o"/>
    <connection from="11-10" to="10-9" fromLane="3" toLane="5" tl="10" linkIndex="35" dir="l" state="o"/>
    <connection from="11-12" to="12-3" fromLane="0" toLane="0" tl="12" linkIndex="12" dir="r" state="o"/>
    <connection from="11-12" to="12-3" fromLane="0" toLane="1" tl="12" linkIndex="13" dir="r" state="o"/>
    <connection from="11-12" to="12-3" fromLane="0" toLane="2" tl="12" linkIndex="14" dir="r" state="o"/>
    <connection from="11-12" to="12-3" fromLane="0" toLane="3" tl="12" linkIndex="15" dir="r" state="o"/>
    <connection from="11-12" to="12-3" fromLane="0" toLane="4" tl="12" linkIndex="16" dir="r" state="o"/>
    <connection from="11-12" to="12-3" fromLane="0" toLane="5" tl="12" linkIndex="17" dir="r" state="o"/>
    <connection from="11-12" to="12-13" fromLane="1" toLane="5" tl="12" linkIndex="18" dir="l" state="o"/>
    <connection from="11-12" to="12-13" fromLane="1" toLane="6" tl="12" linkIndex="19" dir="l" state="o"/>
    <connection from="11-12" to="12-13" fromLane="1" toLane="7" tl="12" linkIndex="20" dir="l" state="o"/>
    <connection from="11-12" to="12-13" fromLane="1" toLane="8" tl="12" linkIndex="21" dir="l" state="o"/>
    <connection from="11-12" to="12-13" fromLane="1" toLane="9" tl="12" linkIndex="22" dir="l" state="o"/>
    <connection from="11-14" to="14-23" fromLane="0" toLane="0" tl="14" linkIndex="0" dir="s" state="O"/>
    <connection from="11-14" to="14-23" fromLane="1" toLane="1" tl="14" linkIndex="1" dir="s" state="O"/>
    <connection from="11-14" to="14-15" fromLane="1" toLane="1" tl="14" linkIndex="2" dir="l" state="o"/>
    <connection from="11-4" to="4-5" fromLane="0" toLane="0" tl="4" linkIndex="9" dir="r" state="o"/>
    <connection from="11-4" to="4-5" fromLane="0" toLane="1" tl="4" linkIndex="10" dir="r" state="o"/>
    <connection from="11-4" to="4-5" fromLane="0" toLane="2" tl="4" linkIndex="11" dir="r" state="o"/>
    <connection from="11-4" to="4-5" fromLane="0" toLane="3" tl="4" linkIndex="12" dir="r" state="o"/>
    <connection from="11-4" to="4-3" fromLane="1" toLane="3" tl="4" linkIndex="13" dir="l" state="o"/>
    <connection from="11-4" to="4-3" fromLane="1" toLane="4" tl="4" linkIndex="14" dir="l" state="o"/>
    <connection from="11-4" to="4-3" fromLane="1" toLane="5" tl="4" linkIndex="15" dir="l" state="o"/>
    <connection from="11-4" to="4-3" fromLane="1" toLane="6" tl="4" linkIndex="16" dir="l" state="o"/>
    <connection from="12-11" to="11-14" fromLane="0" toLane="0" tl="11" linkIndex="8" dir="r" state="O"/>
    <connection from="12-11" to="11-10" fromLane="0" toLane="0" tl="11" linkIndex="9" dir="s" state="O"/>
    <connection from="12-11" to="11-10" fromLane="0" toLane="1" tl="11" linkIndex="10" dir="s" state="O"/>
    <connection from="12-11" to="11-10" fromLane="1" toLane="2" tl="11" linkIndex="11" dir="s" state="O"/>
    <connection from="12-11" to="11-10" fromLane="1" toLane="3" tl="11" linkIndex="12" dir="s" state="O"/>
    <connection from="12-11" to="11-4" fromLane="1" toLane="1" tl="11" linkIndex="13" dir="l" state="o"/>
    <connection from="12-13" to="13-24" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from="12-13" to="13-24" fromLane="1" toLane="1" dir="l" state="M"/>
    <connection from="12-3" to="3-4" fromLane="0" toLane="0" tl="3" linkIndex="24" dir="r" state="O"/>
    <connection from="12-3" to="3-4" fromLane="0" toLane="1" tl="3" linkIndex="25" dir="r" state="O"/>
    <connection from="12-3" to="3-4" fromLane="0" toLane="2" tl="3" linkIndex="26" dir="r" state="O"/>
    <connection from="12-3" to="3-4" fromLane="0" toLane="3" tl="3" linkIndex="27" dir="r" state="O"/>
    <connection from="12-3" to="3-1" fromLane="0" toLane="0" tl="3" linkIndex="28" dir="s" state="O"/>
    <connection from="12-3" to="3-1" fromLane="1" toLane="1" tl="3" linkIndex="29" dir="s" state="O"/>
    <connection from="12-3" to="3-1" fromLane="2" toLane="2" tl="3" linkIndex="30" dir="s" state="O"/>
    <connection from="12-3" to="3-1" fromLane="3" toLane="3" tl="3" linkIndex="31" dir="s" state="O"/>
    <connection from="12-3" to="3-1" fromLane="4" toLane="4" tl="3" linkIndex="32" dir="s" state="O"/>
    <connection from="12-3" to="3-1" fromLane="5" toLane="5" tl="3" linkIndex="33" dir="s" state="O"/>
    <connection from="12-3" to="3-1" fromLane="6" toLane="6" tl="3" linkIndex="34" dir="s" state="O"/>
    <connection from="12-3" to="3-1" fromLane="7" toLane="7" tl="3" linkIndex="35" dir="s" state="O"/>
    <connection from="12-3" to="3-1" fromLane="8" toLane="8" tl="3" linkIndex="36" dir="s" state="O"/>
    <connection from="13-12" to="12-11" fromLane="0" toLane="0" tl="12" linkIndex="23" dir="r" state="O"/>
    <connection from="13-12" to="12-3" fromLane="1" toLane="0" tl="12" linkIndex="24" dir="s" state="O"/>
    <connection from="13-12" to="12-3" fromLane="2" toLane="1" tl="12" linkIndex="25" dir="s" state="O"/>
    <connection from="13-12" to="12-3" fromLane="3" toLane="2" tl="12" linkIndex="26" dir="s" state="O"/>
    <connection from="13-12" to="12-3" fromLane="4" toLane="3" tl="12" linkIndex="27" dir="s" state="O"/>
    <connection from="13-12" to="12-3" fromLane="5" toLane="4" tl="12" linkIndex="28" dir="s" state="O"/>
    <connection from="13-12" to="12-3" fromLane="6" toLane="5" tl="12" linkIndex="29" dir="s" state="O"/>
    <connection from="13-12" to="12-3" fromLane="7" toLane="6" tl="12" linkIndex="30" dir="s" state="O"/>
    <connection from="13-12" to="12-3" fromLane="8" toLane="7" tl="12" linkIndex="31" dir="s" state="O"/>
    <connection from="13-12" to="12-3" fromLane="9" toLane="8" tl="12" linkIndex="32" dir="s" state="O"/>
    <connection from="13-24" to="24-21" fromLane="0" toLane="0" tl="24" linkIndex="3" dir="s" state="O"/>
    <connection from="13-24" to="24-21" fromLane="1" toLane="1" tl="24" linkIndex="4" dir="s" state="O"/>
    <connection from="13-24" to="24-23" fromLane="1" toLane="1" tl="24" linkIndex="5" dir="l" state="o"/>
    <connection from="14-11" to="11-10" fromLane="0" toLane="0" tl="11" linkIndex="4" dir="r" state="o"/>
    <connection from="14-11" to="11-4" fromLane="0" toLane="0" tl="11" linkIndex="5" dir="s" state="o"/>
    <connection from="14-11" to="11-4" fromLane="1" toLane="1" tl="11" linkIndex="6" dir="s" state="o"/>
    <connection from="14-11" to="11-12" fromLane="1" toLane="1" tl="11" linkIndex="7" dir="l" state="o"/>
    <connection from="14-15" to="15-22" fromLane="0" toLane="0" tl="15" linkIndex="21" dir="r" state="o"/>
    <connection from="14-15" to="15-19" fromLane="0" toLane="0" tl="15" linkIndex="22" dir="s" state="o"/>
    <connection from="14-15" to="15-19" fromLane="0" toLane="1" tl="15" linkIndex="23" dir="s" state="o"/>
    <connection from="14-15" to="15-19" fromLane="0" toLane="2" tl="15" linkIndex="24" dir="s" state="o"/>
    <connection from="14-15" to="15-19" fromLane="1" toLane="3" tl="15" linkIndex="25" dir="s" state="o"/>
    <connection from="14-15" to="15-19" fromLane="1" toLane="4" tl="15" linkIndex="26" dir="s" state="o"/>
    <connection from="14-15" to="15-19" fromLane="1" toLane="5" tl="15" linkIndex="27" dir="s" state="o"/>
    <connection from="14-15" to="15-10" fromLane="1" toLane="3" tl="15" linkIndex="28" dir="l" state="o"/>
    <connection from="14-15" to="15-10" fromLane="1" toLane="4" tl="15" linkIndex="29" dir="l" state="o"/>
    <connection from="14-23" to="23-24" fromLane="0" toLane="0" tl="23" linkIndex="6" dir="s" state="O"/>
    <connection from="14-23" to="23-24" fromLane="1" toLane="1" tl="23" linkIndex="7" dir="s" state="O"/>
    <connection from="14-23" to="23-22" fromLane="1" toLane="1" tl="23" linkIndex="8" dir="l" state="o"/>
    <connection from="15-10" to="10-17" fromLane="0" toLane="0" tl="10" linkIndex="20" dir="r" state="O"/>
    <connection from="15-10" to="10-16" fromLane="0" toLane="0" tl="10" linkIndex="21" dir="R" state="O"/>
    <connection from="15-10" to="10-16" fromLane="1" toLane="1" tl="10" linkIndex="22" dir="R" state="O"/>
    <connection from="15-10" to="10-9" fromLane="1" toLane="0" tl="10" linkIndex="23" dir="s" state="O"/>
    <connection from="15-10" to="10-9" fromLane="2" toLane="1" tl="10" linkIndex="24" dir="s" state="O"/>
    <connection from="15-10" to="10-9" fromLane="3" toLane="2" tl="10" linkIndex="25" dir="s" state="O"/>
    <connection from="15-10" to="10-9" fromLane="4" toLane="3" tl="10" linkIndex="26" dir="s" state="O"/>
    <connection from="15-10" to="10-9" fromLane="4" toLane="4" tl="10" linkIndex="27" dir="s" state="O"/>
    <connection from="15-10" to="10-9" fromLane="4" toLane="5" tl="10" linkIndex="28" dir="s" state="O"/>
    <connection from="15-10" to="10-11" fromLane="4" toLane="3" tl="10" linkIndex="29" dir="l" state="o"/>
    <connection from="15-14" to="14-11" fromLane="0" toLane="0" tl="14" linkIndex="3" dir="r" state="o"/>
    <connection from="15-14" to="14-23" fromLane="1" toLane="1" tl="14" linkIndex="4" dir="l" state="o"/>
    <connection from="15-19" to="19-20" fromLane="0" toLane="0" tl="19" linkIndex="5" dir="r" state="o"/>
    <connection from="15-19" to="19-20" fromLane="1" toLane="1" tl="19" linkIndex="6" dir="r" state="o"/>
    <connection from="15-19" to="19-17" fromLane="2" toLane="0" tl="19" linkIndex="7" dir="l" state="o"/>
    <connection from="15-19" to="19-17" fromLane="3" toLane="1" tl="19" linkIndex="8" dir="l" state="o"/>
    <connection from="15-22" to="22-23" fromLane="0" toLane="0" tl="22" linkIndex="14" dir="r" state="O"/>
    <connection from="15-22" to="22-21" fromLane="1" toLane="0" tl="22" linkIndex="15" dir="s" state="O"/>
    <connection from="15-22" to="22-21" fromLane="2" toLane="1" tl="22" linkIndex="16" dir="s" state="O"/>
    <connection from="15-22" to="22-20" fromLane="3" toLane="1" tl="22" linkIndex="17" dir="l" state="o"/>
    <connection from="16-10" to="10-9" fromLane="0" toLane="0" tl="10" linkIndex="8" dir="r" state="o"/>
    <connection from="16-10" to="10-11" fromLane="0" toLane="1" tl="10" linkIndex="9" dir="s" state="o"/>
    <connection from="16-10" to="10-11" fromLane="1" toLane="2" tl="10" linkIndex="10" dir="s" state="o"/>
    <connection from="16-10" to="10-15" fromLane="1" toLane="2" tl="10" linkIndex="11" dir="L" state="o"/>
    <connection from="16-10" to="10-15" fromLane="1" toLane="3" tl="10" linkIndex="12" dir="L" state="o"/>
    <connection from="16-10" to="10-17" fromLane="1" toLane="1" tl="10" linkIndex="13" dir="l" state="o"/>
    <connection from="16-17" to="17-10" fromLane="0" toLane="0" tl="17" linkIndex="0" dir="r" state="O"/>
    <connection from="16-17" to="17-19" fromLane="0" toLane="0" tl="17" linkIndex="1" dir="s" state="O"/>
    <connection from="16-17" to="17-19" fromLane="1" toLane="1" tl="17" linkIndex="2" dir="s" state="O"/>
    <connection from="16-18" to="18-20" fromLane="0" toLane="0" tl="18" linkIndex="28" dir="r" state="o"/>
    <connection from="16-18" to="18-20" fromLane="1" toLane="1" tl="18" linkIndex="29" dir="r" state="o"/>
    <connection from="16-18" to="18-20" fromLane="2" toLane="2" tl="18" linkIndex="30" dir="r" state="o"/>
    <connection from="16-18" to="18-20" fromLane="2" toLane="3" tl="18" linkIndex="31" dir="r" state="o"/>
    <connection from="16-18" to="18-20" fromLane="2" toLane="4" tl="18" linkIndex="32" dir="r" state="o"/>
    <connection from="16-18" to="18-20" fromLane="2" toLane="5" tl="18" linkIndex="33" dir="r" state="o"/>
    <connection from="16-18" to="18-7" fromLane="3" toLane="2" tl="18" linkIndex="34" dir="l" state="o"/>
    <connection from="16-18" to="18-7" fromLane="4" toLane="3" tl="18" linkIndex="35" dir="l" state="o"/>
    <connection from="16-18" to="18-7" fromLane="5" toLane="4" tl="18" linkIndex="36" dir="l" state="o"/>
    <connection from="16-18" to="18-7" fromLane="6" toLane="5" tl="18" linkIndex="37" dir="l" state="o"/>
    <connection from="16-18" to="18-7" fromLane="7" toLane="6" tl="18" linkIndex="38" dir="l" state="o"/>
    <connection from="16-18" to="18-7" fromLane="7" toLane="7" tl="18" linkIndex="39" dir="l" state="o"/>
    <connection from="16-18" to="18-7" fromLane="7" toLane="8" tl="18" linkIndex="40" dir="l" state="o"/>
    <connection from="16-8" to="8-7" fromLane="0" toLane="0" tl="8" linkIndex="4" dir="r" state="O"/>
    <connection from="16-8" to="8-6" fromLane="0" toLane="0" tl="8" linkIndex="5" dir="s" state="O"/>
    <connection from="16-8" to="8-6" fromLane="1" toLane="1" tl="8" linkIndex="6" dir="s" state="O"/>
    <connection from="16-8" to="8-9" fromLane="1" toLane="1" tl="8" linkIndex="7" dir="l" state="o"/>
    <connection from="17-10" to="10-16" fromLane="0" toLane="0" tl="10" linkIndex="14" dir="r" state="o"/>
    <connection from="17-10" to="10-9" fromLane="0" toLane="1" tl="10" linkIndex="15" dir="R" state="o"/>
    <connection from="17-10" to="10-9" fromLane="0" toLane="2" tl="10" linkIndex="16" dir="R" state="o"/>
    <connection from="17-10" to="10-11" fromLane="0" toLane="2" tl="10" linkIndex="17" dir="s" state="o"/>
    <connection from="17-10" to="10-11" fromLane="1" toLane="3" tl="10" linkIndex="18" dir="s" state="o"/>
    <connection from="17-10" to="10-15" fromLane="1" toLane="4" tl="10" linkIndex="19" dir="l" state="o"/>
    <connection from="17-16" to="16-18" fromLane="0" toLane="0" tl="16" linkIndex="11" dir="r" state="o"/>
    <connection from="17-16" to="16-18" fromLane="0" toLane="1" tl="16" linkIndex="12" dir="r" state="o"/>
    <connection from="17-16" to="16-18" fromLane="0" toLane="2" tl="16" linkIndex="13" dir="r" state="o"/>
    <connection from="17-16" to="16-18" fromLane="0" toLane="3" tl="16" linkIndex="14" dir="r" state="o"/>
    <connection from="17-16" to="16-8" fromLane="0" toLane="0" tl="16" linkIndex="15" dir="s" state="o"/>
    <connection from="17-16" to="16-8" fromLane="1" toLane="1" tl="16" linkIndex="16" dir="s" state="o"/>
    <connection from="17-16" to="16-10" fromLane="1" toLane="1" tl="16" linkIndex="17" dir="l" state="o"/>
    <connection from="17-19" to="19-15" fromLane="0" toLane="0" tl="19" linkIndex="9" dir="r" state="O"/>
    <connection from="17-19" to="19-15" fromLane="0" toLane="1" tl="19" linkIndex="10" dir="r" state="O"/>
    <connection from="17-19" to="19-15" fromLane="0" toLane="2" tl="19" linkIndex="11" dir="r" state="O"/>
    <connection from="17-19" to="19-15" fromLane="0" toLane="3" tl="19" linkIndex="12" dir="r" state="O"/>
    <connection from="17-19" to="19-20" fromLane="0" toLane="0" tl="19" linkIndex="13" dir="s" state="O"/>
    <connection from="17-19" to="19-20" fromLane="1" toLane="1" tl="19" linkIndex="14" dir="s" state="O"/>
    <connection from="18-16" to="16-8" fromLane="0" toLane="0" tl="16" linkIndex="6" dir="r" state="O"/>
    <connection from="18-16" to="16-10" fromLane="1" toLane="0" tl="16" linkIndex="7" dir="s" state="O"/>
    <connection from="18-16" to="16-10" fromLane="2" toLane="1" tl="16" linkIndex="8" dir="s" state="O"/>
    <connection from="18-16" to="16-17" fromLane="6" toLane="0" tl="16" linkIndex="9" dir="l" state="o"/>
    <connection from="18-16" to="16-17" fromLane="7" toLane="1" tl="16" linkIndex="10" dir="l" state="o"/>
    <connection from="18-20" to="20-19" fromLane="0" toLane="0" tl="20" linkIndex="0" dir="r" state="O"/>
    <connection from="18-20" to="20-22" fromLane="1" toLane="0" tl="20" linkIndex="1" dir="R" state="O"/>
    <connection from="18-20" to="20-22" fromLane="2" toLane="1" tl="20" linkIndex="2" dir="R" state="O"/>
    <connection from="18-20" to="20-21" fromLane="3" toLane="0" tl="20" linkIndex="3" dir="R" state="O"/>
    <connection from="18-20" to="20-21" fromLane="4" toLane="1" tl="20" linkIndex="4" dir="R" state="O"/>
    <connection from="18-7" to="7-8" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from="18-7" to="7-8" fromLane="1" toLane="1" dir="l" state="M"/>
    <connection from="18-7" to="7-8" fromLane="2" toLane="2" dir="l" state="M"/>
    <connection from="19-15" to="15-10" fromLane="0" toLane="0" tl="15" linkIndex="7" dir="r" state="o"/>
    <connection from="19-15" to="15-10" fromLane="1" toLane="1" tl="15" linkIndex="8" dir="r" state="o"/>
    <connection from="19-15" to="15-14" fromLane="2" toLane="0" tl="15" linkIndex="9" dir="s" state="o"/>
    <connection from="19-15" to="15-14" fromLane="3" toLane="1" tl="15" linkIndex="10" dir="s" state="o"/>
    <connection from="19-15" to="15-22" fromLane="4" toLane="2" tl="15" linkIndex="11" dir="l" state="o"/>
    <connection from="19-15" to="15-22" fromLane="5" toLane="3" tl="15" linkIndex="12" dir="l" state="o"/>
    <connection from="19-17" to="17-16" fromLane="0" toLane="0" tl="17" linkIndex="3" dir="s" state="O"/>
    <connection from="19-17" to="17-16" fromLane="1" toLane="1" tl="17" linkIndex="4" dir="s" state="O"/>
    <connection from="19-17" to="17-10" fromLane="1" toLane="1" tl="17" linkIndex="5" dir="l" state="o"/>
    <connection from="19-20" to="20-22" fromLane="0" toLane="0" tl="20" linkIndex="17" dir="r" state="o"/>
    <connection from="19-20" to="20-21" fromLane="0" toLane="0" tl="20" linkIndex="18" dir="R" state="o"/>
    <connection from="19-20" to="20-21" fromLane="1" toLane="1" tl="20" linkIndex="19" dir="R" state="o"/>
    <connection from="19-20" to="20-18" fromLane="1" toLane="6" tl="20" linkIndex="20" dir="l" state="o"/>
    <connection from="19-20" to="20-18" fromLane="1" toLane="7" tl="20" linkIndex="21" dir="l" state="o"/>
    <connection from="19-20" to="20-18" fromLane="1" toLane="8" tl="20" linkIndex="22" dir="l" state="o"/>
    <connection from="2-1" to="1-3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from="2-1" to="1-3" fromLane="1" toLane="1" dir="l" state="M"/>
    <connection from="2-1" to="1-3" fromLane="2" toLane="2" dir="l" state="M"/>
    <connection from="2-1" to="1-3" fromLane="3" toLane="3" dir="l" state="M"/>
    <connection from="2-1" to="1-3" fromLane="4" toLane="4" dir="l" state="M"/>
    <connection from="2-1" to="1-3" fromLane="5" toLane="5" dir="l" state="M"/>
    <connection from="2-1" to="1-3" fromLane="6" toLane="6" dir="l" state="M"/>
    <connection from="2-1" to="1-3" fromLane="7" toLane="7" dir="l" state="M"/>
    <connection from="2-1" to="1-3" fromLane="8" toLane="8" dir="l" state="M"/>
    <connection from="2-6" to="6-5" fromLane="0" toLane="0" tl="6" linkIndex="0" dir="R" state="O"/>
    <connection from="2-6" to="6-8" fromLane="0" toLane="0" tl="6" linkIndex="1" dir="s" state="O"/>
    <connection from="2-6" to="6-8" fromLane="1" toLane="1" tl="6" linkIndex="2" dir="s" state="O"/>
    <connection from="20-18" to="18-7" fromLane="0" toLane="0" tl="18" linkIndex="15" dir="s" state="O"/>
    <connection from="20-18" to="18-7" fromLane="1" toLane="1" tl="18" linkIndex="16" dir="s" state="O"/>
    <connection from="20-18" to="18-7" fromLane="2" toLane="2" tl="18" linkIndex="17" dir="s" state="O"/>
    <connection from="20-18" to="18-7" fromLane="3" toLane="3" tl="18" linkIndex="18" dir="s" state="O"/>
    <connection from="20-18" to="18-7" fromLane="4" toLane="4" tl="18" linkIndex="19" dir="s" state="O"/>
    <connection from="20-18" to="18-7" fromLane="5" toLane="5" tl="18" linkIndex="20" dir="s" state="O"/>
    <connection from="20-18" to="18-7" fromLane="6" toLane="6" tl="18" linkIndex="21" dir="s" state="O"/>
    <connection from="20-18" to="18-7" fromLane="6" toLane="7" tl="18" linkIndex="22" dir="s" state="O"/>
    <connection from="20-18" to="18-7" fromLane="6" toLane="8" tl="18" linkIndex="23" dir="s" state="O"/>
    <connection from="20-18" to="18-16" fromLane="7" toLane="4" tl="18" linkIndex="24" dir="l" state="o"/>
    <connection from="20-18" to="18-16" fromLane="8" toLane="5" tl="18" linkIndex="25" dir="l" state="o"/>
    <connection from="20-18" to="18-16" fromLane="8" toLane="6" tl="18" linkIndex="26" dir="l" state="o"/>
    <connection from="20-18" to="18-16" fromLane="8" toLane="7" tl="18" linkIndex="27" dir="l" state="o"/>
    <connection from="20-19" to="19-17" fromLane="0" toLane="0" tl="19" linkIndex="0" dir="s" state="O"/>
    <connection from="20-19" to="19-17" fromLane="1" toLane="1" tl="19" linkIndex="1" dir="s" state="O"/>
    <connection from="20-19" to="19-15" fromLane="1" toLane="3" tl="19" linkIndex="2" dir="l" state="o"/>
    <connection from="20-19" to="19-15" fromLane="1" toLane="4" tl="19" linkIndex="3" dir="l" state="o"/>
    <connection from="20-19" to="19-15" fromLane="1" toLane="5" tl="19" linkIndex="4" dir="l" state="o"/>
    <connection from="20-21" to="21-22" fromLane="0" toLane="0" tl="21" linkIndex="0" dir="r" state="O"/>
    <connection from="20-21" to="21-24" fromLane="0" toLane="0" tl="21" linkIndex="1" dir="s" state="O"/>
    <connection from="20-21" to="21-24" fromLane="1" toLane="1" tl="21" linkIndex="2" dir="s" state="O"/>
    <connection from="20-22" to="22-15" fromLane="0" toLane="0" tl="22" linkIndex="0" dir="r" state="o"/>
    <connection from="20-22" to="22-23" fromLane="0" toLane="0" tl="22" linkIndex="1" dir="s" state="o"/>
    <connection from="20-22" to="22-23" fromLane="1" toLane="1" tl="22" linkIndex="2" dir="s" state="o"/>
    <connection from="20-22" to="22-21" fromLane="1" toLane="1" tl="22" linkIndex="3" dir="l" state="o"/>
    <connection from="21-20" to="20-18" fromLane="0" toLane="0" tl="20" linkIndex="5" dir="L" state="O"/>
    <connection from="21-20" to="20-18" fromLane="1" toLane="1" tl="20" linkIndex="6" dir="L" state="O"/>
    <connection from="21-20" to="20-18" fromLane="1" toLane="2" tl="20" linkIndex="7" dir="L" state="O"/>
    <connection from="21-20" to="20-18" fromLane="1" toLane="3" tl="20" linkIndex="8" dir="L" state="O"/>
    <connection from="21-20" to="20-19" fromLane="1" toLane="1" tl="20" linkIndex="9" dir="L" state="o"/>
    <connection from="21-20" to="20-22" fromLane="1" toLane="1" tl="20" linkIndex="10" dir="l" state="o"/>
    <connection from="21-22" to="22-20" fromLane="0" toLane="0" tl="22" linkIndex="4" dir="r" state="O"/>
    <connection from="21-22" to="22-15" fromLane="0" toLane="0" tl="22" linkIndex="5" dir="s" state="O"/>
    <connection from="21-22" to="22-15" fromLane="0" toLane="1" tl="22" linkIndex="6" dir="s" state="O"/>
    <connection from="21-22" to="22-15" fromLane="1" toLane="2" tl="22" linkIndex="7" dir="s" state="O"/>
    <connection from="21-22" to="22-15" fromLane="1" toLane="3" tl="22" linkIndex="8" dir="s" state="O"/>
    <connection from="21-22" to="22-23" fromLane="1" toLane="1" tl="22" linkIndex="9" dir="l" state="o"/>
    <connection from="21-24" to="24-23" fromLane="0" toLane="0" tl="24" linkIndex="0" dir="r" state="O"/>
    <connection from="21-24" to="24-13" fromLane="0" toLane="0" tl="24" linkIndex="1" dir="s" state="O"/>
    <connection from="21-24" to="24-13" fromLane="1" toLane="1" tl="24" linkIndex="2" dir="s" state="O"/>
    <connection from="22-15" to="15-19" fromLane="0" toLane="0" tl="15" linkIndex="13" dir="r" state="O"/>
    <connection from="22-15" to="15-19" fromLane="0" toLane="1" tl="15" linkIndex="14" dir="r" state="O"/>
    <connection from="22-15" to="15-10" fromLane="0" toLane="0" tl="15" linkIndex="15" dir="s" state="O"/>
    <connection from="22-15" to="15-10" fromLane="1" toLane="1" tl="15" linkIndex="16" dir="s" state="O"/>
    <connection from="22-15" to="15-10" fromLane="2" toLane="2" tl="15" linkIndex="17" dir="s" state="O"/>
    <connection from="22-15" to="15-10" fromLane="3" toLane="3" tl="15" linkIndex="18" dir="s" state="O"/>
    <connection from="22-15" to="15-10" fromLane="3" toLane="4" tl="15" linkIndex="19" dir="s" state="O"/>
    <connection from="22-15" to="15-14" fromLane="3" toLane="1" tl="15" linkIndex="20" dir="l" state="o"/>
    <connection from="22-20" to="20-21" fromLane="0" toLane="0" tl="20" linkIndex="11" dir="r" state="o"/>
    <connection from="22-20" to="20-18" fromLane="0" toLane="3" tl="20" linkIndex="12" dir="L" state="o"/>
    <connection from="22-20" to="20-18" fromLane="1" toLane="4" tl="20" linkIndex="13" dir="L" state="o"/>
    <connection from="22-20" to="20-18" fromLane="1" toLane="5" tl="20" linkIndex="14" dir="L" state="o"/>
    <connection from="22-20" to="20-18" fromLane="1" toLane="6" tl="20" linkIndex="15" dir="L" state="o"/>
    <connection from="22-20" to="20-19" fromLane="1" toLane="1" tl="20" linkIndex="16" dir="l" state="o"/>
    <connection from="22-21" to="21-24" fromLane="0" toLane="0" tl="21" linkIndex="6" dir="r" state="o"/>
    <connection from="22-21" to="21-24" fromLane="1" toLane="1" tl="21" linkIndex="7" dir="r" state="o"/>
    <connection from="22-21" to="21-20" fromLane="1" toLane="1" tl="21" linkIndex="8" dir="l" state="o"/>
    <connection from="22-23" to="23-14" fromLane="0" toLane="0" tl="23" linkIndex="0" dir="r" state="o"/>
    <connection from="22-23" to="23-14" fromLane="1" toLane="1" tl="23" linkIndex="1" dir="r" state="o"/>
    <connection from="22-23" to="23-24" fromLane="1" toLane="1" tl="23" linkIndex="2" dir="l" state="o"/>
    <connection from="23-14" to="14-15" fromLane="0" toLane="0" tl="14" linkIndex="5" dir="r" state="O"/>
    <connection from="23-14" to="14-11" fromLane="0" toLane="0" tl="14" linkIndex="6" dir="s" state="O"/>
    <connection from="23-14" to="14-11" fromLane="1" toLane="1" tl="14" linkIndex="7" dir="s" state="O"/>
    <connection from="23-22" to="22-21" fromLane="0" toLane="0" tl="22" linkIndex="10" dir="r" state="o"/>
    <connection from="23-22" to="22-20" fromLane="0" toLane="0" tl="22" linkIndex="11" dir="s" state="o"/>
    <connection from="23-22" to="22-20" fromLane="1" toLane="1" tl="22" linkIndex="12" dir="s" state="o"/>
    <connection from="23-22" to="22-15" fromLane="1" toLane="3" tl="22" linkIndex="13" dir="l" state="o"/>
    <connection from="23-24" to="24-13" fromLane="0" toLane="0" tl="24" linkIndex="6" dir="r" state="o"/>
    <connection from="23-24" to="24-13" fromLane="1" toLane="1" tl="24" linkIndex="7" dir="r" state="o"/>
    <connection from="23-24" to="24-21" fromLane="1" toLane="1" tl="24" linkIndex="8" dir="l" state="o"/>
    <connection from="24-13" to="13-12" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from="24-13" to="13-12" fromLane="1" toLane="1" dir="r" state="M"/>
    <connection from="24-13" to="13-12" fromLane="1" toLane="2" dir="r" state="M"/>
    <connection from="24-13" to="13-12" fromLane="1" toLane="3" dir="r" state="M"/>
    <connection from="24-13" to="13-12" fromLane="1" toLane="4" dir="r" state="M"/>
    <connection from="24-13" to="13-12" fromLane="1" toLane="5" dir="r" state="M"/>
    <connection from="24-13" to="13-12" fromLane="1" toLane="6" dir="r" state="M"/>
    <connection from="24-13" to="13-12" fromLane="1" toLane="7" dir="r" state="M"/>
    <connection from="24-13" to="13-12" fromLane="1" toLane="8" dir="r" state="M"/>
    <connection from="24-13" to="13-12" fromLane="1" toLane="9" dir="r" state="M"/>
    <connection from="24-21" to="21-20" fromLane="0" toLane="0" tl="21" linkIndex="3" dir="s" state="O"/>
    <connection from="24-21" to="21-20" fromLane="1" toLane="1" tl="21" linkIndex="4" dir="s" state="O"/>
    <connection from="24-21" to="21-22" fromLane="1" toLane="1" tl="21" linkIndex="5" dir="l" state="o"/>
    <connection from="24-23" to="23-22" fromLane="0" toLane="0" tl="23" linkIndex="3" dir="r" state="O"/>
    <connection from="24-23" to="23-14" fromLane="0" toLane="0" tl="23" linkIndex="4" dir="s" state="O"/>
    <connection from="24-23" to="23-14" fromLane="1" toLane="1" tl="23" linkIndex="5" dir="s" state="O"/>
    <connection from="3-1" to="1-2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from="3-1" to="1-2" fromLane="1" toLane="1" dir="r" state="M"/>
    <connection from="3-1" to="1-2" fromLane="2" toLane="2" dir="r" state="M"/>
    <connection from="3-1" to="1-2" fromLane="3" toLane="3" dir="r" state="M"/>
    <connection from="3-1" to="1-2" fromLane="4" toLane="4" dir="r" state="M"/>
    <connection from="3-1" to="1-2" fromLane="5" toLane="5" dir="r" state="M"/>
    <connection from="3-1" to="1-2" fromLane="6" toLane="6" dir="r" state="M"/>
    <connection from="3-1" to="1-2" fromLane="7" toLane="7" dir="r" state="M"/>
    <connection from="3-1" to="1-2" fromLane="8" toLane="8" dir="r" state="M"/>
    <connection from="3-1" to="1-2" fromLane="8" toLane="9" dir="r" state="M"/>
    <connection from="3-12" to="12-13" fromLane="0" toLane="0" tl="12" linkIndex="0" dir="s" state="O"/>
    <connection from="3-12" to="12-13" fromLane="1" toLane="1" tl="12" linkIndex="1" dir="s" state="O"/>
    <connection from="3-12" to="12-13" fromLane="2" toLane="2" tl="12" linkIndex="2" dir="s" state="O"/>
    <connection from="3-12" to="12-13" fromLane="3" toLane="3" tl="12" linkIndex="3" dir="s" state="O"/>
    <connection from="3-12" to="12-13" fromLane="4" toLane="4" tl="12" linkIndex="4" dir="s" state="O"/>
    <connection from="3-12" to="12-13" fromLane="5" toLane="5" tl="12" linkIndex="5" dir="s" state="O"/>
    <connection from="3-12" to="12-13" fromLane="6" toLane="6" tl="12" linkIndex="6" dir="s" state="O"/>
    <connection from="3-12" to="12-13" fromLane="6" toLane="7" tl="12" linkIndex="7" dir="s" state="O"/>
    <connection from="3-12" to="12-13" fromLane="6" toLane="8" tl="12" linkIndex="8" dir="s" state="O"/>
    <connection from="3-12" to="12-13" fromLane="6" toLane="9" tl="12" linkIndex="9" dir="s" state="O"/>
    <connection from="3-12" to="12-11" fromLane="7" toLane="0" tl="12" linkIndex="10" dir="l" state="o"/>
    <connection from="3-12" to="12-11" fromLane="8" toLane="1" tl="12" linkIndex="11" dir="l" state="o"/>
    <connection from="3-4" to="4-11" fromLane="0" toLane="0" tl="4" linkIndex="17" dir="r" state="O"/>
    <connection from="3-4" to="4-5" fromLane="0" toLane="0" tl="4" linkIndex="18" dir="s" state="O"/>
    <connection from="3-4" to="4-5" fromLane="1" toLane="1" tl="4" linkIndex="19" dir="s" state="O"/>
    <connection from="3-4" to="4-5" fromLane="2" toLane="2" tl="4" linkIndex="20" dir="s" state="O"/>
    <connection from="3-4" to="4-5" fromLane="3" toLane="3" tl="4" linkIndex="21" dir="s" state="O"/>
    <connection from="3-4" to="4-5" fromLane="4" toLane="4" tl="4" linkIndex="22" dir="s" state="O"/>
    <connection from="3-4" to="4-5" fromLane="5" toLane="5" tl="4" linkIndex="23" dir="s" state="O"/>
    <connection from="3-4" to="4-5" fromLane="6" toLane="6" tl="4" linkIndex="24" dir="s" state="O"/>
    <connection from="4-11" to="11-12" fromLane="0" toLane="0" tl="11" linkIndex="14" dir="r" state="o"/>
    <connection from="4-11" to="11-14" fromLane="0" toLane="0" tl="11" linkIndex="15" dir="s" state="o"/>
    <connection from="4-11" to="11-14" fromLane="1" toLane="1" tl="11" linkIndex="16" dir="s" state="o"/>
    <connection from="4-11" to="11-10" fromLane="1" toLane="3" tl="11" linkIndex="17" dir="l" state="o"/>
    <connection from="4-3" to="3-1" fromLane="0" toLane="0" tl="3" linkIndex="13" dir="r" state="o"/>
    <connection from="4-3" to="3-1" fromLane="1" toLane="1" tl="3" linkIndex="14" dir="r" state="o"/>
    <connection from="4-3" to="3-1" fromLane="2" toLane="2" tl="3" linkIndex="15" dir="r" state="o"/>
    <connection from="4-3" to="3-1" fromLane="3" toLane="3" tl="3" linkIndex="16" dir="r" state="o"/>
    <connection from="4-3" to="3-1" fromLane="4" toLane="4" tl="3" linkIndex="17" dir="r" state="o"/>
    <connection from="4-3" to="3-1" fromLane="4" toLane="5" tl="3" linkIndex="18" dir="r" state="o"/>
    <connection from="4-3" to="3-12" fromLane="5" toLane="4" tl="3" linkIndex="19" dir="l" state="o"/>
    <connection from="4-3" to="3-12" fromLane="6" toLane="5" tl="3" linkIndex="20" dir="l" state="o"/>
    <connection from="4-3" to="3-12" fromLane="6" toLane="6" tl="3" linkIndex="21" dir="l" state="o"/>
    <connection from="4-3" to="3-12" fromLane="6" toLane="7" tl="3" linkIndex="22" dir="l" state="o"/>
    <connection from="4-3" to="3-12" fromLane="6" toLane="8" tl="3" linkIndex="23" dir="l" state="o"/>
    <connection from="4-5" to="5-9" fromLane="0" toLane="0" tl="5" linkIndex="14" dir="r" state="o"/>
    <connection from="4-5" to="5-9" fromLane="1" toLane="1" tl="5" linkIndex="15" dir="r" state="o"/>
    <connection from="4-5" to="5-9" fromLane="2" toLane="2" tl="5" linkIndex="16" dir="r" state="o"/>
    <connection from="4-5" to="5-6" fromLane="3" toLane="0" tl="5" linkIndex="17" dir="l" state="o"/>
    <connection from="4-5" to="5-6" fromLane="4" toLane="1" tl="5" linkIndex="18" dir="l" state="o"/>
    <connection from="5-4" to="4-3" fromLane="0" toLane="0" tl="4" linkIndex="0" dir="s" state="O"/>
    <connection from="5-4" to="4-3" fromLane="1" toLane="1" tl="4" linkIndex="1" dir="s" state="O"/>
    <connection from="5-4" to="4-3" fromLane="2" toLane="2" tl="4" linkIndex="2" dir="s" state="O"/>
    <connection from="5-4" to="4-3" fromLane="3" toLane="3" tl="4" linkIndex="3" dir="s" state="O"/>
    <connection from="5-4" to="4-3" fromLane="4" toLane="4" tl="4" linkIndex="4" dir="s" state="O"/>
    <connection from="5-4" to="4-3" fromLane="4" toLane="5" tl="4" linkIndex="5" dir="s" state="O"/>
    <connection from="5-4" to="4-3" fromLane="4" toLane="6" tl="4" linkIndex="6" dir="s" state="O"/>
    <connection from="5-4" to="4-11" fromLane="5" toLane="0" tl="4" linkIndex="7" dir="l" state="o"/>
    <connection from="5-4" to="4-11" fromLane="6" toLane="1" tl="4" linkIndex="8" dir="l" state="o"/>
    <connection from="5-6" to="6-8" fromLane="0" toLane="0" tl="6" linkIndex="6" dir="r" state="o"/>
    <connection from="5-6" to="6-2" fromLane="0" toLane="0" tl="6" linkIndex="7" dir="s" state="o"/>
    <connection from="5-6" to="6-2" fromLane="1" toLane="1" tl="6" linkIndex="8" dir="s" state="o"/>
    <connection from="5-9" to="9-10" fromLane="0" toLane="0" tl="9" linkIndex="10" dir="s" state="O"/>
    <connection from="5-9" to="9-10" fromLane="1" toLane="1" tl="9" linkIndex="11" dir="s" state="O"/>
    <connection from="5-9" to="9-10" fromLane="2" toLane="2" tl="9" linkIndex="12" dir="s" state="O"/>
    <connection from="5-9" to="9-10" fromLane="3" toLane="3" tl="9" linkIndex="13" dir="s" state="O"/>
    <connection from="5-9" to="9-10" fromLane="3" toLane="4" tl="9" linkIndex="14" dir="s" state="O"/>
    <connection from="5-9" to="9-8" fromLane="3" toLane="1" tl="9" linkIndex="15" dir="l" state="o"/>
    <connection from="6-2" to="2-1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from="6-2" to="2-1" fromLane="1" toLane="1" dir="l" state="M"/>
    <connection from="6-2" to="2-1" fromLane="1" toLane="2" dir="l" state="M"/>
    <connection from="6-2" to="2-1" fromLane="1" toLane="3" dir="l" state="M"/>
    <connection from="6-2" to="2-1" fromLane="1" toLane="4" dir="l" state="M"/>
    <connection from="6-2" to="2-1" fromLane="1" toLane="5" dir="l" state="M"/>
    <connection from="6-2" to="2-1" fromLane="1" toLane="6" dir="l" state="M"/>
    <connection from="6-2" to="2-1" fromLane="1" toLane="7" dir="l" state="M"/>
    <connection from="6-2" to="2-1" fromLane="1" toLane="8" dir="l" state="M"/>
    <connection from="6-2" to="2-1" fromLane="1" toLane="9" dir="l" state="M"/>
    <connection from="6-5" to="5-4" fromLane="0" toLane="0" tl="5" linkIndex="0" dir="r" state="O"/>
    <connection from="6-5" to="5-4" fromLane="0" toLane="1" tl="5" linkIndex="1" dir="r" state="O"/>
    <connection from="6-5" to="5-4" fromLane="0" toLane="2" tl="5" linkIndex="2" dir="r" state="O"/>
    <connection from="6-5" to="5-4" fromLane="0" toLane="3" tl="5" linkIndex="3" dir="r" state="O"/>
    <connection from="6-5" to="5-9" fromLane="0" toLane="0" tl="5" linkIndex="4" dir="s" state="O"/>
    <connection from="6-5" to="5-9" fromLane="0" toLane="1" tl="5" linkIndex="5" dir="s" state="O"/>
    <connection from="6-5" to="5-9" fromLane="1" toLane="2" tl="5" linkIndex="6" dir="s" state="O"/>
    <connection from="6-5" to="5-9" fromLane="1" toLane="3" tl="5" linkIndex="7" dir="s" state="O"/>
    <connection from="6-8" to="8-9" fromLane="0" toLane="0" tl="8" linkIndex="13" dir="r" state="O"/>
    <connection from="6-8" to="8-16" fromLane="0" toLane="0" tl="8" linkIndex="14" dir="s" state="O"/>
    <connection from="6-8" to="8-16" fromLane="1" toLane="1" tl="8" linkIndex="15" dir="s" state="O"/>
    <connection from="6-8" to="8-7" fromLane="1" toLane="2" tl="8" linkIndex="16" dir="l" state="o"/>
    <connection from="7-18" to="18-16" fromLane="0" toLane="0" tl="18" linkIndex="0" dir="r" state="O"/>
    <connection from="7-18" to="18-16" fromLane="0" toLane="1" tl="18" linkIndex="1" dir="r" state="O"/>
    <connection from="7-18" to="18-16" fromLane="0" toLane="2" tl="18" linkIndex="2" dir="r" state="O"/>
    <connection from="7-18" to="18-16" fromLane="0" toLane="3" tl="18" linkIndex="3" dir="r" state="O"/>
    <connection from="7-18" to="18-16" fromLane="0" toLane="4" tl="18" linkIndex="4" dir="r" state="O"/>
    <connection from="7-18" to="18-16" fromLane="0" toLane="5" tl="18" linkIndex="5" dir="r" state="O"/>
    <connection from="7-18" to="18-20" fromLane="0" toLane="0" tl="18" linkIndex="6" dir="s" state="O"/>
    <connection from="7-18" to="18-20" fromLane="1" toLane="1" tl="18" linkIndex="7" dir="s" state="O"/>
    <connection from="7-18" to="18-20" fromLane="2" toLane="2" tl="18" linkIndex="8" dir="s" state="O"/>
    <connection from="7-18" to="18-20" fromLane="3" toLane="3" tl="18" linkIndex="9" dir="s" state="O"/>
    <connection from="7-18" to="18-20" fromLane="4" toLane="4" tl="18" linkIndex="10" dir="s" state="O"/>
    <connection from="7-18" to="18-20" fromLane="5" toLane="5" tl="18" linkIndex="11" dir="s" state="O"/>
    <connection from="7-18" to="18-20" fromLane="6" toLane="6" tl="18" linkIndex="12" dir="s" state="O"/>
    <connection from="7-18" to="18-20" fromLane="7" toLane="7" tl="18" linkIndex="13" dir="s" state="O"/>
    <connection from="7-18" to="18-20" fromLane="8" toLane="8" tl="18" linkIndex="14" dir="s" state="O"/>
    <connection from="7-8" to="8-6" fromLane="0" toLane="0" tl="8" linkIndex="0" dir="r" state="o"/>
    <connection from="7-8" to="8-9" fromLane="0" toLane="0" tl="8" linkIndex="1" dir="s" state="o"/>
    <connection from="7-8" to="8-9" fromLane="1" toLane="1" tl="8" linkIndex="2" dir="s" state="o"/>
    <connection from="7-8" to="8-16" fromLane="2" toLane="1" tl="8" linkIndex="3" dir="l" state="o"/>
    <connection from="8-16" to="16-10" fromLane="0" toLane="0" tl="16" linkIndex="0" dir="r" state="o"/>
    <connection from="8-16" to="16-17" fromLane="0" toLane="0" tl="16" linkIndex="1" dir="s" state="o"/>
    <connection from="8-16" to="16-17" fromLane="1" toLane="1" tl="16" linkIndex="2" dir="s" state="o"/>
    <connection from="8-16" to="16-18" fromLane="1" toLane="5" tl="16" linkIndex="3" dir="l" state="o"/>
    <connection from="8-16" to="16-18" fromLane="1" toLane="6" tl="16" linkIndex="4" dir="l" state="o"/>
    <connection from="8-16" to="16-18" fromLane="1" toLane="7" tl="16" linkIndex="5" dir="l" state="o"/>
    <connection from="8-6" to="6-2" fromLane="0" toLane="0" tl="6" linkIndex="3" dir="s" state="O"/>
    <connection from="8-6" to="6-2" fromLane="1" toLane="1" tl="6" linkIndex="4" dir="s" state="O"/>
    <connection from="8-6" to="6-5" fromLane="1" toLane="1" tl="6" linkIndex="5" dir="l" state="o"/>
    <connection from="8-7" to="7-18" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from="8-7" to="7-18" fromLane="1" toLane="1" dir="r" state="M"/>
    <connection from="8-7" to="7-18" fromLane="2" toLane="2" dir="r" state="M"/>
    <connection from="8-7" to="7-18" fromLane="2" toLane="3" dir="r" state="M"/>
    <connection from="8-7" to="7-18" fromLane="2" toLane="4" dir="r" state="M"/>
    <connection from="8-7" to="7-18" fromLane="2" toLane="5" dir="r" state="M"/>
    <connection from="8-7" to="7-18" fromLane="2" toLane="6" dir="r" state="M"/>
    <connection from="8-7" to="7-18" fromLane="2" toLane="7" dir="r" state="M"/>
    <connection from="8-7" to="7-18" fromLane="2" toLane="8" dir="r" state="M"/>
    <connection from="8-9" to="9-5" fromLane="0" toLane="0" tl="9" linkIndex="0" dir="r" state="o"/>
    <connection from="8-9" to="9-5" fromLane="0" toLane="1" tl="9" linkIndex="1" dir="r" state="o"/>
    <connection from="8-9" to="9-10" fromLane="0" toLane="3" tl="9" linkIndex="2" dir="s" state="o"/>
    <connection from="8-9" to="9-10" fromLane="1" toLane="4" tl="9" linkIndex="3" dir="s" state="o"/>
    <connection from="8-9" to="9-10" fromLane="1" toLane="5" tl="9" linkIndex="4" dir="s" state="o"/>
    <connection from="9-10" to="10-11" fromLane="0" toLane="0" tl="10" linkIndex="0" dir="r" state="O"/>
    <connection from="9-10" to="10-15" fromLane="0" toLane="0" tl="10" linkIndex="1" dir="s" state="O"/>
    <connection from="9-10" to="10-15" fromLane="1" toLane="1" tl="10" linkIndex="2" dir="s" state="O"/>
    <connection from="9-10" to="10-15" fromLane="2" toLane="2" tl="10" linkIndex="3" dir="s" state="O"/>
    <connection from="9-10" to="10-15" fromLane="3" toLane="3" tl="10" linkIndex="4" dir="s" state="O"/>
    <connection from="9-10" to="10-15" fromLane="4" toLane="4" tl="10" linkIndex="5" dir="s" state="O"/>
    <connection from="9-10" to="10-17" fromLane="4" toLane="1" tl="10" linkIndex="6" dir="L" state="o"/>
    <connection from="9-10" to="10-16" fromLane="5" toLane="1" tl="10" linkIndex="7" dir="l" state="o"/>
    <connection from="9-5" to="5-6" fromLane="0" toLane="0" tl="5" linkIndex="8" dir="s" state="O"/>
    <connection from="9-5" to="5-6" fromLane="1" toLane="1" tl="5" linkIndex="9" dir="s" state="O"/>
    <connection from="9-5" to="5-4" fromLane="2" toLane="3" tl="5" linkIndex="10" dir="l" state="o"/>
    <connection from="9-5" to="5-4" fromLane="3" toLane="4" tl="5" linkIndex="11" dir="l" state="o"/>
    <connection from="9-5" to="5-4" fromLane="3" toLane="5" tl="5" linkIndex="12" dir="l" state="o"/>
    <connection from="9-5" to="5-4" fromLane="3" toLane="6" tl="5" linkIndex="13" dir="l" state="o"/>
    <connection from="9-8" to="8-16" fromLane="0" toLane="0" tl="8" linkIndex="8" dir="r" state="o"/>
    <connection from="9-8" to="8-7" fromLane="0" toLane="0" tl="8" linkIndex="9" dir="s" state="o"/>
    <connection from="9-8" to="8-7" fromLane="1" toLane="1" tl="8" linkIndex="10" dir="s" state="o"/>
    <connection from="9-8" to="8-7" fromLane="1" toLane="2" tl="8" linkIndex="11" dir="s" state="o"/>
    <connection from="9-8" to="8-6" fromLane="1" toLane="1" tl="8" linkIndex="12" dir="l" state="o"/>

</net>
