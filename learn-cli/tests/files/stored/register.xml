<?xml version="1.0" encoding="UTF-8"?>
<register-automaton>
  <alphabet>
    <inputs>
      <symbol name="put"><param type="int" name="p1"/></symbol>
      <symbol name="get"><param type="int" name="p1"/></symbol>
    </inputs>
    <outputs>
      <symbol name="key"><param type="int" name="p1"/></symbol>
      <symbol name="denied"></symbol>
      <symbol name="value"><param type="int" name="p1"/></symbol>
    </outputs>
  </alphabet>
  <constants>
    <constant type="int" name="c1">0</constant>
  </constants>
  <globals>
    <variable type="int" name="r1">0</variable>
    <variable type="int" name="r2">0</variable>
  </globals>
  <locations>
    <location name="s0" initial="true"/>
    <location name="s1"/>
    <location name="m0"/>
    <location name="m1"/>
    <location name="m2"/>
    <location name="m3"/>
    <location name="m4"/>
  </locations>
  <transitions>
    <transition from="s0" to="m0" symbol="put" params="p1"><assignments><assign to="r1">p1</assign></assignments></transition>
    <transition from="m0" to="s1" symbol="key" params="r2"><assignments><assign to="r2">__fresh__</assign></assignments></transition>
    <transition from="s0" to="m1" symbol="get" params="p1"></transition>
    <transition from="m1" to="s0" symbol="denied"></transition>
    <transition from="s1" to="m2" symbol="put" params="p1"></transition>
    <transition from="m2" to="s1" symbol="denied"></transition>
    <transition from="s1" to="m3" symbol="get" params="p1"><guard>p1==r2 || p1==c1</guard></transition>
    <transition from="m3" to="s0" symbol="value" params="r1"></transition>
    <transition from="s1" to="m4" symbol="get" params="p1"></transition>
    <transition from="m4" to="s1" symbol="denied"></transition>
  </transitions>
</register-automaton>
